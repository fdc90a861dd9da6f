"""seeds.py RECURVE FOLDER: write the first inputs of each fuzz target into FOLDER/TARGET.

They are cut from the sample fonts or built here, so the repository holds no corpus but the inputs
that once failed, which are in `regressions`.
"""
import shutil
import subprocess
import sys
from pathlib import Path

from fontTools.ttLib import TTFont, woff2
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

from blend_seeds import blended_font

HERE = Path(__file__).resolve().parent
FONTS = HERE.parents[1] / "fonts"
Seeds = dict[str, bytes]

TEXT_SEEDS: dict[str, Seeds] = {
    "encoding": {"seed.enc": b"% Seed\n/Seed [\n"
                 + b"".join(b"/uni%04X\n" % code for code in range(1, 257)) + b"] def\n"},
    "inventory": {"seed": b"# Seed\n0000abcd 00000010 tex/a.sty\n00000000 00000000 b\r\n"},
    "points": {"commas": b"x,y\n0,0\n1,2.5\n3,3\n4,1e0\n6,-1\n",
               "semicolons": b"Wing\r\n\r\nt;x;y;dx;dy\r\n0;0,5;1;1;0\r\n1;1,5;2;1;1\r\n"
                             b"2;3;1;0;-1\r\n"},
}


def small_fonts() -> Seeds:
    """A few glyphs of each sample keep the seeds small and their layout tables real."""
    return {path.name: subprocess.check_output(
        ["hb-subset", path, "--text", "AVfiäx́&بلاَक्षि", "--drop-tables-=kern",
         "-o", "/dev/stdout"])
        for path in sorted(FONTS.glob("*.[ot]tf"))}


def converted(recurve: str, font: bytes, *options: str) -> bytes:
    return subprocess.check_output([recurve, "convert", "-q", "-", "-o", "-", *options], input=font)


def transformed_glyf(font: TTFont) -> Seeds:
    table = woff2.WOFF2GlyfTable()
    table.decompile(font.reader["glyf"], font)
    return {"glyf": table.transform(font)}


def character_maps(font: TTFont) -> Seeds:
    seeds = {"name": font.reader["name"]}
    glyph, cmap = font.getGlyphOrder()[1], font["cmap"]
    for kind, platform, encoding in ((0, 1, 7), (2, 1, 1), (2, 3, 5), (4, 3, 0), (6, 1, 0),
                                     (12, 3, 10)):
        codes, sequences = CmapSubtable.newSubtable(kind), CmapSubtable.newSubtable(14)
        codes.platformID, codes.platEncID, codes.language = platform, encoding, 0
        codes.cmap = dict.fromkeys([65, 66, 0xB0A1 if kind == 2 else 200], glyph)
        sequences.platformID, sequences.platEncID, sequences.language = 0, 5, 0
        sequences.cmap, sequences.uvsDict = {}, {0xFE00: [(65, None), (66, glyph)]}
        cmap.tables = [codes, sequences]
        seeds[f"{kind}-{platform}"] = cmap.compile(font)
    return seeds


def write(folder: Path, seeds: Seeds) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in seeds.items():
        (folder / name).write_bytes(data)


def main(recurve: str, destination: str) -> None:
    folder, fonts = Path(destination), small_fonts()
    plain = fonts["DejaVuSans.ttf"]
    charstrings = {f"{name}.cff": converted(recurve, fonts[name], "--format", "cff")
                   for name in ("Cantarell-Regular.otf", "DejaVuSans.ttf")}
    fonts |= {f"converted.{format}": converted(recurve, plain, "--format", format)
              for format in ("woff", "woff2", "cff", "pfb", "pfa")}
    fonts["variable.otf"] = converted(recurve, fonts["Inter-roman.var.ttf"], "--variable")
    fonts["blended.otf"] = blended_font()
    write(folder / "font", fonts)

    font = TTFont(folder / "font" / "DejaVuSans.ttf")
    whole = (FONTS / "DejaVuSans.ttf").read_bytes()
    any_bytes = {str(offset): whole[offset:offset + 120] for offset in (30000, 60000, 90000)}
    special: dict[str, Seeds] = {
        **TEXT_SEEDS, "charstring": charstrings, "woff2": transformed_glyf(font),
        "cmap": character_maps(font), "outline": any_bytes, "raster": any_bytes, "color": {}}
    for target in (path.stem for path in HERE.glob("*.c")):
        write(folder / target, special.get(target, fonts))
    subprocess.run([sys.executable, "-B", HERE / "color_seeds.py", folder / "color"], check=True)
    if (HERE / "regressions").is_dir():
        shutil.copytree(HERE / "regressions", folder, dirs_exist_ok=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
