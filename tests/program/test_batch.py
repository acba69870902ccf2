import csv
import io
import json
import signal
import subprocess

from harness import PROGRAM, ProgramTest


def squares(count):
    return "expression,x0\n" + "".join(f"(x^2-{k * k})^2,{k + 0.25}\n" for k in range(1, count + 1))


class Batch(ProgramTest):
    def test_rows_keep_their_order_on_any_threads(self):
        single = self.multizero("solve", "--batch", "-", "--threads", "1", input=squares(1500)).stdout
        self.assertEqual([float(json.loads(line)["root"]) for line in single.splitlines()], list(range(1, 1501)))
        self.assertEqual(self.multizero("solve", "--batch", "-", "--threads", "4", input=squares(1500)).stdout, single)

    def test_a_bad_row_spoils_no_other(self):
        self.write("p.csv", "expression,x0\nx-1,0\nx+*1,0\nexp(x),0\nx-2\nx-3,0\n")
        rows = [json.loads(line) for line in self.multizero("solve", "--batch", "p.csv", status=2).stdout.splitlines()]
        self.assertEqual([row["status"] for row in rows], ["converged", "bad_input", "flat_tail", "bad_input", "converged"])
        self.assertTrue(rows[1]["message"].startswith("p.csv:3: "))
        table = self.multizero("solve", "--batch", "p.csv", "--format", "csv", status=2).stdout
        self.assertEqual([row["status"] for row in csv.DictReader(io.StringIO(table))], [row["status"] for row in rows])

    def parameter_columns(self, table):
        rows = list(csv.DictReader(io.StringIO(table)))
        return {key.partition(".")[2]: [row[key] for row in rows] for key in rows[0] if key.startswith("parameters.")}

    def test_csv_has_a_column_for_each_parameter_that_a_row_uses(self):
        plain = "x-1,0,,,fine\n"
        for rows, flags, status, columns in [
            ("x-a,,1,,no start\nx-a,0,2,,ok\n", [], 2, {"a": ["", "2"]}),
            ("x+*$,0,1,,\n1,2,3,4,5,6\nx-a*b,0,2,3,a\n", [], 2, {"a": ["", "", "2"], "b": ["", "", "3"]}),
            ("x-a,0,,5,\n", [], 2, {"a": [""]}),
            ("x-a,0,2,7,12\n", [], 0, {"a": ["2"]}),
            ("x-c,0,2,7,fine\n", ["--set", "c=2b"], 0, {"b": ["7"], "c": ["2b"]}),
            ("x-1,0,2,7,fine\n", ["--in", "0,a"], 0, {"a": ["2"]}),
            (plain, [], 0, {}),
            ("x-1,0,,,\n\0\n", [], 2, {}),
            (plain * 3000 + "x-b,0,,4,last\n", [], 0, {"b": [""] * 3000 + ["4"]}),
        ]:
            text = "expression,x0,a,b,remark\n" + rows
            self.write("p.csv", text.replace("\n", "\r\n").encode("utf-16"))
            for source in ("p.csv", "-"):
                with self.subTest(rows[:40], source=source):
                    table = self.multizero("solve", "--batch", source, "--format=csv", "--digits=5", *flags, status=status, input=text).stdout
                    self.assertEqual(self.parameter_columns(table), columns)

    def test_csv_does_not_wait_for_the_end_of_a_pipe(self):
        with subprocess.Popen([PROGRAM, "solve", "--batch", "-", "--format=csv"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, text=True) as process:
            process.stdin.write("expression,x0,a,note\nx-1,0,,plain row\n")
            process.stdin.flush()
            table = process.stdout.readline() + process.stdout.readline()
            process.stdin.write("x-a,0,2,\nx-note,0,,3\n")
            process.stdin.close()
            self.assertEqual(self.parameter_columns(table + process.stdout.read()), {"a": ["", "2", ""]})
            self.assertIn("standard input:4: the parameter 'note' has no column", process.stderr.read())

    def test_a_row_is_answered_before_the_next_is_sent(self):
        with subprocess.Popen([PROGRAM, "solve", "--batch", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
            process.stdin.write("expression,x0\r\n")
            for k in (1, 2, 3):
                process.stdin.write(f"x-{k},0\r\n\r\n")
                process.stdin.flush()
                self.assertEqual(float(json.loads(process.stdout.readline())["root"]), k)

    def test_after_an_interrupt_every_line_is_whole(self):
        self.write("p.csv", squares(50_000))
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([PROGRAM, "solve", "--batch", "p.csv", "--digits", "3000"], cwd=self.folder, stdout=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                output = process.stdout.read(300_000)
                process.send_signal(number)
                output += process.stdout.read()
            self.assertEqual(process.returncode, -number)
            self.assertTrue(output.endswith(b"\n"))
            rows = [json.loads(line)["row"] for line in output.splitlines()]
            self.assertEqual(rows, list(range(1, len(rows) + 1)))

    def test_shards_under_gnu_parallel_equal_the_whole(self):
        self.write("p.csv", squares(20))

        def sharded(*arguments):
            return self.call(["parallel", "-q", PROGRAM, *arguments, "--shard", "{}/3", ":::", "1", "2", "3"]).stdout

        whole = self.multizero("solve", "--batch", "p.csv").stdout.splitlines()
        self.assertEqual(sorted(sharded("solve", "--batch", "p.csv").splitlines(), key=lambda line: json.loads(line)["row"]), whole)

        def cells(text):
            rows = [row for row in csv.DictReader(io.StringIO(text)) if row["row"] != "row"]
            return sorted(({**row, "seconds": "", "command": "", "precision": ""} for row in rows), key=lambda row: int(row["row"]))

        compare = ["compare", "--problems", "p.csv", "--methods", "schroder,halley", "--format", "csv"]
        self.assertEqual(cells(sharded(*compare)), cells(self.multizero(*compare).stdout))
        self.assertEqual(len(cells(sharded(*compare))), 40)

    def test_code_pages(self):
        self.write("p.csv", "name;expression;x0\r\nŘeka;x²-2,25;1\r\n".replace("²", "^2").encode("cp1250"))
        stated = self.multizero("solve", "--batch", "p.csv", "--encoding", "cp1250")
        self.assertEqual((json.loads(stated.stdout)["name"], float(json.loads(stated.stdout)["root"])), ("Řeka", 1.5))
        self.assertIn("p.csv:2 is not UTF-8", self.multizero("solve", "--batch", "p.csv").stderr)
