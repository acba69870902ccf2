import struct
import zlib
from xml.etree import ElementTree

from harness import ProgramTest


def read_png(data):
    """The rows of an 8-bit RGB picture, as lists of colours."""
    chunks, at = [], 8
    while at < len(data):
        (length,) = struct.unpack_from(">I", data, at)
        body = data[at + 4:at + 8 + length]
        assert zlib.crc32(body) == struct.unpack_from(">I", data, at + 8 + length)[0]
        chunks.append(body)
        at += 12 + length
    width, height = struct.unpack_from(">II", chunks[0], 4)
    raw = zlib.decompress(b"".join(chunk[4:] for chunk in chunks if chunk.startswith(b"IDAT")))
    rows = [raw[y * (3 * width + 1):(y + 1) * (3 * width + 1)] for y in range(height)]
    assert all(row[0] == 0 for row in rows), "only unfiltered rows are read"
    return [[tuple(row[1 + 3 * x:4 + 3 * x]) for x in range(width)] for row in rows]


class Basins(ProgramTest):
    def test_the_picture_is_split_and_the_same_on_any_threads(self):
        for threads in "12":
            result = self.json("basins", "(x^2-1)^2", "--box", "-2,2,-2,2", "--method", "modified-newton",
                               "--multiplicity", "2", "--size", "201", "--no-legend", "--threads", threads, "--out", threads + ".png")
        self.assertEqual((self.folder / "1.png").read_bytes(), (self.folder / "2.png").read_bytes())
        self.assertAlmostEqual(float(result["methods"][0]["shares"][0]), 100 / 201)
        rows = read_png((self.folder / "1.png").read_bytes())
        self.assertEqual(len(rows), 201)
        for row in rows:
            self.assertTrue(all(blue > red for red, _, blue in row[:100]))
            self.assertEqual(row[100], (0, 0, 0))
            self.assertTrue(all(red > blue for red, _, blue in row[101:]))

    def test_methods_stand_side_by_side(self):
        self.multizero("basins", "x^3-1", "--box", "-1,1,-1,1", "--method", "newton,halley,dong",
                       "--size", "50", "--no-legend", "--out", "p.png")
        rows = read_png((self.folder / "p.png").read_bytes())
        self.assertEqual((len(rows), len(rows[0]) // 50), (50, 3))

    def test_a_grid_has_its_labels_as_text_and_its_command_in_the_metadata(self):
        self.write("p.csv", "name,expression,x0\nSchröder λ_1,z^2-1,0\nSchröder λ_1,z^2-1,1\n<b>`touch ran`,z^3-1,0\n")
        command = ["basins", "--problems", "p.csv", "--methods", "newton,halley", "--name", "halley=Halley's", "--box", "-2,2,-1,1",
                   "--size", "21", "--title", "A & B", "--xlabel", "real part", "--figure-size", "6in,5in", "--out"]
        rows = self.json(*command, "p.svg")["methods"]
        self.assertEqual([(row["problem"][:3], row["method"]) for row in rows],
                         [(problem, method) for problem in ("Sch", "<b>") for method in ("newton", "halley")])
        svg = ElementTree.parse(self.folder / "p.svg").getroot()
        drawn = ["".join(text.itertext()).strip() for text in svg.findall(".//{*}text")]
        for label in ("Schröder λ_1", "<b>`touch ran`", "Halley's", "A & B", "real part", "Im z", "-1"):
            self.assertIn(label, drawn)
        self.assertEqual((len(svg.findall(".//{*}image")), svg.get("width"), svg.get("height")), (4, "576", "480"))
        self.assertIn("multizero basins --problems", svg.find("{*}metadata").text)
        self.assertNotIn("multizero", " ".join(drawn))
        for name in ("p.pdf", "p.png"):
            self.multizero(*command, name)
            self.assertIn(b"multizero basins --problems", (self.folder / name).read_bytes())
        self.assertFalse((self.folder / "ran").exists())

    def test_without_gnuplot_a_png_is_bare(self):
        command = ["basins", "x^2-1", "--box", "-1,1,-1,1", "--size", "20", "--out"]
        self.assertIn("no axes", self.multizero(*command, "p.png", env={"PATH": str(self.folder)}).stdout)
        self.assertEqual(len(read_png((self.folder / "p.png").read_bytes())), 20)
        self.assert_refused([*command, "p.pdf"], "need gnuplot", env={"PATH": str(self.folder)})
        self.assert_refused([*command, "p.png", "--figure-size", "5"], "with their units")
