"""Reads Type 1 fonts with t1utils and Ghostscript, and AFM files by their grammar."""
import re
import subprocess

from support.command import run


def converted(source, output, *options):
    run("convert", source, "-o", output, *options)
    return output


def disassembled(path):
    done = subprocess.run(["t1disasm", path], capture_output=True, check=True)
    assert not done.stderr
    return done.stdout.decode("ascii")


def charstrings(path):
    """Each glyph's words, in the font's order."""
    text = disassembled(path).split("dict dup begin\n/.notdef", 1)[1]
    return {name: body.split()
            for name, body in re.findall(r"^/(\S+) \{(.*?)\}", "/.notdef" + text, re.M | re.S)}


def ghostscript(font, name, program, *options):
    """Runs PostScript with the font loaded as F, and returns what it prints."""
    load = f"({font}) (r) file" + (" false /PFBDecode filter" if font.suffix == ".pfb" else "")
    job = (f"{load} cvx exec count 0 ne countdictstack 3 ne or {{unbalanced}} if "
           f"/F /{name} findfont def {program}")
    done = subprocess.run(["gs", "-q", "-dBATCH", "-dNOPAUSE", f"--permit-file-read={font}",
                           *(options or ["-dNODISPLAY"]), "-"],
                          input=job.encode(), capture_output=True)
    assert (done.returncode, done.stderr) == (0, b""), done.stdout
    return done.stdout


def encoding(font, name="Sample-Regular"):
    """The glyph name that Ghostscript finds for each code that has a glyph."""
    names = ghostscript(font, name, "F /Encoding get {dup F /CharStrings get exch known not "
                                    "{pop /.notdef} if =} forall").decode().split()
    assert len(names) == 256
    return {code: glyph for code, glyph in enumerate(names) if glyph != ".notdef"}


class Afm:
    """Checks the counts and the order of sections as it reads."""

    def __init__(self, path):
        lines = path.with_suffix(".afm").read_text("ascii").splitlines()
        assert (lines[0], lines[-1]) == ("StartFontMetrics 4.1", "EndFontMetrics")
        assert max(map(len, lines)) <= 255
        self.header = dict(line.split(" ", 1) for line in lines if " " in line)
        self.codes, self.names, self.widths, self.boxes, self.ligatures = [], [], {}, {}, {}
        for line in self._section(lines, "CharMetrics"):
            code, width, name, box, *ligatures = (part.split() for part in line.split(";")[:-1])
            assert (code[0], width[0], name[0], box[0]) == ("C", "WX", "N", "B")
            self.codes.append(int(code[1]))
            self.names.append(name[1])
            self.widths[name[1]] = float(width[1])
            self.boxes[name[1]] = tuple(map(int, box[1:]))
            self.ligatures.update({(name[1], second): result for _, second, result in ligatures})
        assert len(self.names) == len(self.widths)
        assert self.codes == sorted(self.codes, key=lambda code: code % 257)
        self.encoding = {code: name for code, name in zip(self.codes, self.names) if code >= 0}
        pairs = [line.split() for line in self._section(lines, "KernPairs")]
        self.kerning = {(left, right): int(amount) for _, left, right, amount in pairs}
        assert len(self.kerning) == len(pairs)

    def _section(self, lines, name):
        if f"Start{name}" not in self.header:
            return []
        count = int(self.header[f"Start{name}"])
        start = lines.index(f"Start{name} {count}") + 1
        assert lines[start + count] == f"End{name}"
        return lines[start:start + count]
