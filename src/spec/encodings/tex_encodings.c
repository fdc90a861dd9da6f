#include "spec/encodings/tex_encodings.h"

#include <stdio.h>

#include "base/array.h"
#include "spec/glyph_list.h"

enum { T1_ACCENT_COUNT = 13, ASCII_END = 128, LATIN1_LETTERS = 192 };

/* T1 is ASCII and Latin-1 but for these two runs and a few single codes. */
static const uint32_t t1_from_0[] = {0x60,
                                     0xB4,
                                     0x2C6,
                                     0x2DC,
                                     0xA8,
                                     0x2DD,
                                     0x2DA,
                                     0x2C7,
                                     0x2D8,
                                     0xAF,
                                     0x2D9,
                                     0xB8,
                                     0x2DB,
                                     0x201A,
                                     0x2039,
                                     0x203A,
                                     0x201C,
                                     0x201D,
                                     0x201E,
                                     0xAB,
                                     0xBB,
                                     0x2013,
                                     0x2014,
                                     RCV_TEX_COMPOUND_WORD_MARK,
                                     RCV_TEX_PER_MILLE_ZERO,
                                     0x131,
                                     0x237,
                                     0xFB00,
                                     0xFB01,
                                     0xFB02,
                                     0xFB03,
                                     0xFB04,
                                     0x2423};
static const uint16_t t1_from_128[] = {
    0x102, 0x104, 0x106, 0x10C, 0x10E, 0x11A, 0x118, 0x11E, 0x139, 0x13D, 0x141, 0x143, 0x147,
    0x14A, 0x150, 0x154, 0x158, 0x15A, 0x160, 0x15E, 0x164, 0x162, 0x170, 0x16E, 0x178, 0x179,
    0x17D, 0x17B, 0x132, 0x130, 0x111, 0xA7,  0x103, 0x105, 0x107, 0x10D, 0x10F, 0x11B, 0x119,
    0x11F, 0x13A, 0x13E, 0x142, 0x144, 0x148, 0x14B, 0x151, 0x155, 0x159, 0x15B, 0x161, 0x15F,
    0x165, 0x163, 0x171, 0x16F, 0xFF,  0x17A, 0x17E, 0x17C, 0x133, 0xA1,  0xBF,  0xA3};
static const uint16_t t1_exceptions[256] = {
    ['\''] = 0x2019, ['`'] = 0x2018, [127] = '-', [215] = 0x152, [247] = 0x153, [255] = 0xDF};
enum { T1_DOUBLE_S = 223 };

/* OT1 has 128 codes, and builds the Polish L from a stroke and a letter. The whole letters stand at
 * their T1 codes, where a ligature can lead to them. */
static const uint32_t ot1_from_0[] = {
    0x393,  0x394,  0x398,  0x39B,  0x39E,  0x3A0, 0x3A3, 0x3A5, 0x3A6, 0x3A8, 0x3A9,
    0xFB00, 0xFB01, 0xFB02, 0xFB03, 0xFB04, 0x131, 0x237, 0x60,  0xB4,  0x2C7, 0x2D8,
    0xAF,   0x2DA,  0xB8,   0xDF,   0xE6,   0x153, 0xF8,  0xC6,  0x152, 0xD8,  RCV_TEX_L_STROKE};
static const uint16_t ot1_exceptions[256] = {
    ['"'] = 0x201D, ['\''] = 0x2019, ['<'] = 0xA1,   ['>'] = 0xBF,   ['\\'] = 0x201C,
    ['^'] = 0x2C6,  ['_'] = 0x2D9,   ['`'] = 0x2018, ['{'] = 0x2013, ['|'] = 0x2014,
    ['}'] = 0x2DD,  ['~'] = 0x2DC,   [127] = 0xA8,   [138] = 0x141,  [170] = 0x142};
static const uint16_t typewriter_exceptions[ASCII_END] = {
    [11] = 0x2191,  [12] = 0x2193,   [13] = '\'',    [14] = 0xA1, [15] = 0xBF,
    [' '] = 0x2423, ['\''] = 0x2019, ['`'] = 0x2018, [127] = 0xA8};

/* TS1 starts with the accents of T1, which are not repeated here. */
static const struct {
  uint32_t character;
  const char *command;
} ts1[256] = {[13] = {RCV_TEX_STRAIGHT_BASE_QUOTE, "textquotestraightbase"},
              [18] = {RCV_TEX_STRAIGHT_BASE_QUOTES, "textquotestraightdblbase"},
              [21] = {RCV_TEX_TWO_THIRDS_DASH, "texttwelveudash"},
              [22] = {RCV_TEX_THREE_QUARTERS_DASH, "textthreequartersemdash"},
              [23] = {RCV_TEX_CAPITAL_WORD_MARK, "textcapitalcompwordmark"},
              [24] = {0x2190, "textleftarrow"},
              [25] = {0x2192, "textrightarrow"},
              [26] = {RCV_TEX_TIE, NULL},
              [27] = {RCV_TEX_TIE, NULL},
              [28] = {RCV_TEX_CENTRED_TIE, NULL},
              [29] = {RCV_TEX_CENTRED_TIE, NULL},
              [31] = {RCV_TEX_ASCENDER_WORD_MARK, "textascendercompwordmark"},
              [32] = {0x2422, "textblank"},
              [36] = {0x24, "textdollar"},
              [39] = {0x27, "textquotesingle"},
              [42] = {0x2217, "textasteriskcentered"},
              [44] = {0x2C, NULL},
              [45] = {0x2E40, "textdblhyphen"},
              [46] = {0x2E, NULL},
              [47] = {0x2044, "textfractionsolidus"},
              [48] = {RCV_TEX_OLDSTYLE_ZERO, "textzerooldstyle"},
              [49] = {RCV_TEX_OLDSTYLE_ZERO + 1, "textoneoldstyle"},
              [50] = {RCV_TEX_OLDSTYLE_ZERO + 2, "texttwooldstyle"},
              [51] = {RCV_TEX_OLDSTYLE_ZERO + 3, "textthreeoldstyle"},
              [52] = {RCV_TEX_OLDSTYLE_ZERO + 4, "textfouroldstyle"},
              [53] = {RCV_TEX_OLDSTYLE_ZERO + 5, "textfiveoldstyle"},
              [54] = {RCV_TEX_OLDSTYLE_ZERO + 6, "textsixoldstyle"},
              [55] = {RCV_TEX_OLDSTYLE_ZERO + 7, "textsevenoldstyle"},
              [56] = {RCV_TEX_OLDSTYLE_ZERO + 8, "texteightoldstyle"},
              [57] = {RCV_TEX_OLDSTYLE_ZERO + 9, "textnineoldstyle"},
              [60] = {0x27E8, "textlangle"},
              [61] = {0x2212, "textminus"},
              [62] = {0x27E9, "textrangle"},
              [77] = {0x2127, "textmho"},
              [79] = {0x25EF, "textbigcircle"},
              [87] = {0x2126, "textohm"},
              [91] = {0x27E6, "textlbrackdbl"},
              [93] = {0x27E7, "textrbrackdbl"},
              [94] = {0x2191, "textuparrow"},
              [95] = {0x2193, "textdownarrow"},
              [96] = {0x60, "textasciigrave"},
              [98] = {0x2605, "textborn"},
              [99] = {0x26AE, "textdivorced"},
              [100] = {0x271D, "textdied"},
              [108] = {0x1F343, "textleaf"},
              [109] = {0x26AD, "textmarried"},
              [110] = {0x266A, "textmusicalnote"},
              [126] = {0x2F7, "texttildelow"},
              [127] = {0x2E40, "textdblhyphenchar"},
              [128] = {0x2D8, "textasciibreve"},
              [129] = {0x2C7, "textasciicaron"},
              [130] = {0x2DD, "textacutedbl"},
              [131] = {RCV_TEX_DOUBLE_GRAVE, "textgravedbl"},
              [132] = {0x2020, "textdagger"},
              [133] = {0x2021, "textdaggerdbl"},
              [134] = {0x2016, "textbardbl"},
              [135] = {0x2030, "textperthousand"},
              [136] = {0x2022, "textbullet"},
              [137] = {0x2103, "textcelsius"},
              [138] = {RCV_TEX_OLDSTYLE_DOLLAR, "textdollaroldstyle"},
              [139] = {RCV_TEX_OLDSTYLE_CENT, "textcentoldstyle"},
              [140] = {0x192, "textflorin"},
              [141] = {0x20A1, "textcolonmonetary"},
              [142] = {0x20A9, "textwon"},
              [143] = {0x20A6, "textnaira"},
              [144] = {0x20B2, "textguarani"},
              [145] = {0x20B1, "textpeso"},
              [146] = {0x20A4, "textlira"},
              [147] = {0x211E, "textrecipe"},
              [148] = {0x203D, "textinterrobang"},
              [149] = {0x2E18, "textinterrobangdown"},
              [150] = {0x20AB, "textdong"},
              [151] = {0x2122, "texttrademark"},
              [152] = {0x2031, "textpertenthousand"},
              [153] = {0xB6, "textpilcrow"},
              [154] = {0xE3F, "textbaht"},
              [155] = {0x2116, "textnumero"},
              [156] = {0x2052, "textdiscount"},
              [157] = {0x212E, "textestimated"},
              [158] = {0x25E6, "textopenbullet"},
              [159] = {0x2120, "textservicemark"},
              [160] = {0x2045, "textlquill"},
              [161] = {0x2046, "textrquill"},
              [162] = {0xA2, "textcent"},
              [163] = {0xA3, "textsterling"},
              [164] = {0xA4, "textcurrency"},
              [165] = {0xA5, "textyen"},
              [166] = {0xA6, "textbrokenbar"},
              [167] = {0xA7, "textsection"},
              [168] = {0xA8, "textasciidieresis"},
              [169] = {0xA9, "textcopyright"},
              [170] = {0xAA, "textordfeminine"},
              [171] = {0x1F12F, "textcopyleft"},
              [172] = {0xAC, "textlnot"},
              [173] = {0x2117, "textcircledP"},
              [174] = {0xAE, "textregistered"},
              [175] = {0xAF, "textasciimacron"},
              [176] = {0xB0, "textdegree"},
              [177] = {0xB1, "textpm"},
              [178] = {0xB2, "texttwosuperior"},
              [179] = {0xB3, "textthreesuperior"},
              [180] = {0xB4, "textasciiacute"},
              [181] = {0xB5, "textmu"},
              [182] = {0xB6, "textparagraph"},
              [183] = {0xB7, "textperiodcentered"},
              [184] = {0x203B, "textreferencemark"},
              [185] = {0xB9, "textonesuperior"},
              [186] = {0xBA, "textordmasculine"},
              [187] = {0x221A, "textsurd"},
              [188] = {0xBC, "textonequarter"},
              [189] = {0xBD, "textonehalf"},
              [190] = {0xBE, "textthreequarters"},
              [191] = {0x20AC, "texteuro"},
              [214] = {0xD7, "texttimes"},
              [246] = {0xF7, "textdiv"}};

const char *rcv_tex_encoding_name(rcv_tex_encoding encoding) {
  return encoding == RCV_TEX_T1 ? "T1" : encoding == RCV_TEX_TS1 ? "TS1" : "OT1";
}

static uint32_t t1_character(uint32_t code) {
  if (code < RCV_COUNT_OF(t1_from_0)) return t1_from_0[code];
  if (code >= ASCII_END && code < LATIN1_LETTERS) return t1_from_128[code - ASCII_END];
  if (code == T1_DOUBLE_S) return RCV_TEX_DOUBLE_S;
  return t1_exceptions[code] ? t1_exceptions[code] : code;
}

static uint32_t ot1_character(uint32_t code) {
  if (code < RCV_COUNT_OF(ot1_from_0)) return ot1_from_0[code];
  return ot1_exceptions[code] || code >= ASCII_END ? ot1_exceptions[code] : code;
}

static uint32_t typewriter_character(uint32_t code) {
  if (code >= ASCII_END) return 0;
  if (typewriter_exceptions[code]) return typewriter_exceptions[code];
  return code < ' ' ? ot1_from_0[code] : code;
}

uint32_t rcv_tex_character(rcv_tex_encoding encoding, uint32_t code) {
  switch (encoding) {
  case RCV_TEX_T1: return t1_character(code);
  case RCV_TEX_TS1: return code < T1_ACCENT_COUNT ? t1_from_0[code] : ts1[code].character;
  case RCV_TEX_OT1: return ot1_character(code);
  case RCV_TEX_OT1_TYPEWRITER: return typewriter_character(code);
  }
  return 0;
}

const char *rcv_ts1_command(uint32_t code) { return ts1[code].command; }

static const char *traditional_name(uint32_t character) {
  /* In the order of their numbers. */
  static const char *const past_unicode[] = {"cwm",
                                             "capitalcompwordmark",
                                             "ascendercompwordmark",
                                             "perthousandzero",
                                             "Germandbls",
                                             "suppress",
                                             "quotesinglbase.ts1",
                                             "quotedblbase.ts1",
                                             "twelveudash",
                                             "threequartersemdash",
                                             "tieaccentlowercase",
                                             "newtieaccentlowercase",
                                             "dblgrave",
                                             "dollaroldstyle",
                                             "centoldstyle",
                                             "zerooldstyle",
                                             "oneoldstyle",
                                             "twooldstyle",
                                             "threeoldstyle",
                                             "fouroldstyle",
                                             "fiveoldstyle",
                                             "sixoldstyle",
                                             "sevenoldstyle",
                                             "eightoldstyle",
                                             "nineoldstyle"};
  switch (character) {
  case 0x162: return "Tcedilla";
  case 0x163: return "tcedilla";
  case 0x237: return "dotlessj";
  case 0x2423: return "visiblespace";
  default: break;
  }
  return character < RCV_TEX_COMPOUND_WORD_MARK
             ? rcv_glyph_list_name(character)
             : past_unicode[character - RCV_TEX_COMPOUND_WORD_MARK];
}

rcv_tex_glyph_name rcv_tex_name_of(uint32_t character) {
  rcv_tex_glyph_name name;
  const char *traditional = traditional_name(character);
  if (traditional)
    (void)snprintf(name.text, sizeof name.text, "%s", traditional);
  else
    (void)snprintf(name.text, sizeof name.text, "%s%04X", character > 0xFFFF ? "u" : "uni",
                   character);
  return name;
}
