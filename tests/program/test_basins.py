import struct
import zlib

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
                               "--multiplicity", "2", "--size", "201", "--threads", threads, "--out", threads + ".png")
        self.assertEqual((self.folder / "1.png").read_bytes(), (self.folder / "2.png").read_bytes())
        self.assertAlmostEqual(float(result["methods"][0]["shares"][0]), 100 / 201)
        rows = read_png((self.folder / "1.png").read_bytes())
        self.assertGreater(len(rows), 201)  # The legend
        for row in rows[:201]:
            self.assertTrue(all(blue > red for red, _, blue in row[:100]))
            self.assertEqual(row[100], (0, 0, 0))
            self.assertTrue(all(red > blue for red, _, blue in row[101:]))

    def test_methods_stand_side_by_side(self):
        self.multizero("basins", "x^3-1", "--box", "-1,1,-1,1", "--method", "newton,halley,dong",
                       "--size", "50", "--no-legend", "--out", "p.png")
        rows = read_png((self.folder / "p.png").read_bytes())
        self.assertEqual((len(rows), len(rows[0]) // 50), (50, 3))
