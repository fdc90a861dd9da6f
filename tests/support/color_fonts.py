"""Colour fonts for tests, and reading their pictures back in any format."""
import io
import struct
import subprocess

from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.otTables import PaintFormat
from PIL import Image

from support import fonts
from support.command import run

RED, BLUE, FAINT_GREEN, ORANGE, TEAL, FOREGROUND = 0, 1, 2, 3, 4, 0xFFFF
PALETTE = [(1, 0, 0, 1), (0, 0, 1, 1), (0, 1, 0, 0.4), (0.8, 0.4, 0.2, 1), (0.2, 0.6, 0.8, 1)]
SHAPES = {"full": (0, 0, 1000, 800), "left": (0, 0, 600, 800), "right": (400, 0, 1000, 800),
          "low": (0, 0, 1000, 400), "dot": (100, 100, 300, 300)}


def paint(kind, **fields):
    return {"Format": PaintFormat["Paint" + kind], **fields}


def solid(color, alpha=1):
    return paint("Solid", PaletteIndex=color, Alpha=alpha)


def fill(shape, child):
    return paint("Glyph", Glyph=shape, Paint=child)


def layers(*children):
    return paint("ColrLayers", Layers=list(children))


def composite(mode, source, backdrop):
    return paint("Composite", CompositeMode=mode, SourcePaint=source, BackdropPaint=backdrop)


def gradient(kind, fields, values, extend="pad", stops=((0, RED), (1, BLUE))):
    line = {"Extend": extend, "ColorStop": [
        {"StopOffset": stop[0], "PaletteIndex": stop[1], "Alpha": (*stop, 1)[2]} for stop in stops]}
    return fill("full", paint(kind + "Gradient", ColorLine=line, **dict(zip(fields, values))))


def linear(*values, **line):
    return gradient("Linear", "x0 y0 x1 y1 x2 y2".split(), values, **line)


def radial(*values, **line):
    return gradient("Radial", "x0 y0 r0 x1 y1 r1".split(), values, **line)


def sweep(*values, **line):
    return gradient("Sweep", "centerX centerY startAngle endAngle".split(), values, **line)


def blank_font(names, **outlines):
    """The glyphs are an em wide, and mapped to A, B, C… The SHAPES follow them."""
    glyphs = {name: outlines.get(name, fonts.glyph()) for name in names}
    glyphs.update({name: fonts.glyph(fonts.rectangle(*box)) for name, box in SHAPES.items()})
    return fonts.truetype(glyphs, advances=dict.fromkeys(glyphs, 1000))


def painted(paints, outlines=None, **colr_options):
    """The second palette is the first one backward."""
    builder = blank_font(paints, **(outlines or {}))
    builder.setupCPAL([PALETTE, PALETTE[::-1]])
    builder.setupCOLR(paints, **colr_options)
    return builder


def png(image, **options):
    file = io.BytesIO()
    image.save(file, "PNG", **options)
    return file.getvalue()


def sbix_table(glyph_count, strikes, flags=1):
    """`strikes` maps a ppem to {glyph id: (x, y, graphic type, data)}."""
    bodies = []
    for ppem, images in strikes.items():
        data, offsets = b"", []
        for glyph in range(glyph_count + 1):
            offsets.append(8 + 4 * glyph_count + len(data))
            if glyph in images:
                data += struct.pack(">hh4s", *images[glyph][:3]) + images[glyph][3]
        bodies.append(struct.pack(f">2H{len(offsets)}I", ppem, 72, *offsets) + data)
    starts = [8 + 4 * len(bodies) + sum(map(len, bodies[:i])) for i in range(len(bodies))]
    return struct.pack(f">2HI{len(bodies)}I", 1, flags, len(bodies), *starts) + b"".join(bodies)


def cbdt_font(images, index_format=1, image_format=17, ppem=100, bearings=(10, 60)):
    """No outlines, and one strike with these images for A, B, C…"""
    count, files = len(images), [png(image) for image in images]
    files = [file.ljust(max(map(len, files)), b"\0") for file in files]
    big = struct.pack(">2B2bB2bB", *images[0].size[::-1], *bearings, ppem, 0, 0, ppem)
    metrics = {17: big[:5], 18: big, 19: b""}.get(image_format, b"")
    records = [metrics + struct.pack(">I", len(file)) + file for file in files]
    size, ids = len(records[0]), range(1, count + 1)
    offsets = [size * i for i in range(count + 1)]
    body = {1: struct.pack(f">{count + 1}I", *offsets),
            2: struct.pack(">I", size) + big,
            3: struct.pack(f">{count + 1}H", *offsets),
            4: struct.pack(">I", count) + b"".join(
                struct.pack(">2H", *pair) for pair in zip([*ids, 0], offsets)),
            5: struct.pack(f">I8sI{count}H", size, big, count, *ids)}[index_format]
    index = struct.pack(">2HI2HI", 1, count, 8, index_format, image_format, 4) + body
    strike = struct.pack(">4I24x2H4B", 56, len(index), 1, 0, 1, count, ppem, ppem, 32, 1)
    file = io.BytesIO()
    blank_font([chr(ord("A") + i) for i in range(count)]).save(file)
    font = TTFont(file, recalcBBoxes=False)
    del font["glyf"], font["loca"]
    fonts.set_raw_table(font, "CBLC", struct.pack(">2HI", 3, 0, 1) + strike + index)
    fonts.set_raw_table(font, "CBDT", struct.pack(">2H", 3, 0) + b"".join(records))
    return font


def one_of_each():
    """A masks a gradient with another, B has a layer, and C an image."""
    fading = linear(0, 0, 500, 0, 0, 9, extend="repeat", stops=[(0, RED, 0), (1, BLUE)])
    builder = painted({"A": composite("src_in", sweep(500, 400, 0, 180), fading),
                       "B": [("dot", RED)], "C": []})
    image = (0, 0, b"png ", png(Image.new("RGB", (4, 4))))
    fonts.set_raw_table(builder.font, "sbix", sbix_table(4 + len(SHAPES), {8: {3: image}}))
    return builder


def opened(file, kind):
    """The first page in RGB, as librsvg or Ghostscript draws it."""
    readers = {"svg": ["rsvg-convert"],
               "pdf": ["gs", "-q", "-dNOPAUSE", "-dBATCH", "-dPDFSTOPONERROR", "-dPDFSTOPONWARNING",
                       "-dLastPage=1", "-sDEVICE=ppmraw", "-r72", "-o", "-", "-"]}
    if kind != "png":
        done = subprocess.run(readers[kind], input=file, capture_output=True, check=True)
        assert not done.stderr
        file = done.stdout
    return Image.open(io.BytesIO(file)).convert("RGB")


class Line:
    """Glyphs side by side at 100 pixels to the em, with the baseline 80 pixels down."""

    def __init__(self, path, names, *options, kind="png"):
        done = run("render", path, "--glyphs", ",".join(names), "--font-size=100", "--margin=0",
                   "-O", kind, *options)
        self.names, self.file, self.notes = list(names), done.stdout, done.stderr
        self.image = opened(done.stdout, kind)

    def at(self, name, x, y):
        """The pixel that holds this point of the glyph, in font units."""
        return self.image.getpixel((100 * self.names.index(name) + x // 10, 79 - y // 10))
