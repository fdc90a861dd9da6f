#include "spec/encodings/text_encodings.h"

#include "base/array.h"

enum {
  SCRIPT_ROMAN = 0,
  SCRIPT_JAPANESE = 1,
  SCRIPT_TRADITIONAL_CHINESE = 2,
  SCRIPT_KOREAN = 3,
  SCRIPT_ARABIC = 4,
  SCRIPT_SIMPLIFIED_CHINESE = 25,
  SCRIPT_CENTRAL_EUROPEAN = 29,
  SCRIPT_GREEK = 6,
  /* Apple's Text Encoding Converter numbers the variants of scripts so, and some fonts follow it.
   */
  VARIANT_TURKISH = 35,
  VARIANT_CROATIAN = 36,
  VARIANT_ICELANDIC = 37,
  VARIANT_ROMANIAN = 38,
  VARIANT_CELTIC = 39,
  VARIANT_GAELIC = 40,
  VARIANT_FARSI = 140,
  VARIANT_INUIT = 236,
  SCRIPT_ETHIOPIC = 28
};

/* Classic Mac OS changed a script's encoding for these languages. */
static const struct {
  uint8_t script, language, variant;
} variants[] = {{SCRIPT_ROMAN, 14, SCRIPT_GREEK},
                {SCRIPT_ROMAN, 15, VARIANT_ICELANDIC},
                {SCRIPT_ROMAN, 17, VARIANT_TURKISH},
                {SCRIPT_ROMAN, 18, VARIANT_CROATIAN},
                {SCRIPT_ROMAN, 24, SCRIPT_CENTRAL_EUROPEAN}, /* Lithuanian */
                {SCRIPT_ROMAN, 25, SCRIPT_CENTRAL_EUROPEAN}, /* Polish */
                {SCRIPT_ROMAN, 26, SCRIPT_CENTRAL_EUROPEAN}, /* Hungarian */
                {SCRIPT_ROMAN, 27, SCRIPT_CENTRAL_EUROPEAN}, /* Estonian */
                {SCRIPT_ROMAN, 28, SCRIPT_CENTRAL_EUROPEAN}, /* Latvian */
                {SCRIPT_ROMAN, 29, RCV_MAC_SAMI},
                {SCRIPT_ROMAN, 30, VARIANT_ICELANDIC}, /* Faroese */
                {SCRIPT_ROMAN, 35, VARIANT_CELTIC},    /* Irish */
                {SCRIPT_ROMAN, 37, VARIANT_ROMANIAN},
                {SCRIPT_ROMAN, 38, SCRIPT_CENTRAL_EUROPEAN}, /* Czech */
                {SCRIPT_ROMAN, 39, SCRIPT_CENTRAL_EUROPEAN}, /* Slovak */
                {SCRIPT_ROMAN, 40, VARIANT_CROATIAN},        /* Slovenian */
                {SCRIPT_ROMAN, 128, VARIANT_CELTIC},         /* Welsh */
                {SCRIPT_ROMAN, 142, VARIANT_CELTIC},         /* Breton */
                {SCRIPT_ROMAN, 144, VARIANT_CELTIC},         /* Scottish Gaelic */
                {SCRIPT_ROMAN, 145, VARIANT_CELTIC},         /* Manx */
                {SCRIPT_ROMAN, 146, VARIANT_GAELIC},         /* Irish with dots above */
                {SCRIPT_ARABIC, 31, VARIANT_FARSI},
                {SCRIPT_ETHIOPIC, 143, VARIANT_INUIT}};

static rcv_text_encoding double_byte(const char *name, const char *iconv_name,
                                     const rcv_code_runs *additions) {
  return (rcv_text_encoding){RCV_TEXT_DOUBLE_BYTE, name, NULL, iconv_name, additions};
}

static rcv_text_encoding mac_encoding(uint16_t script, uint16_t language) {
  for (size_t i = 0; i < RCV_COUNT_OF(variants); i++)
    if (variants[i].script == script && variants[i].language == language)
      script = variants[i].variant;
  switch (script) {
  case SCRIPT_JAPANESE:
    return double_byte("Mac OS Japanese", "SHIFT_JIS", &rcv_mac_japanese_additions);
  case SCRIPT_TRADITIONAL_CHINESE:
    return double_byte("Mac OS Traditional Chinese", "BIG5",
                       &rcv_mac_traditional_chinese_additions);
  case SCRIPT_KOREAN: return double_byte("Mac OS Korean", "EUC-KR", &rcv_mac_korean_additions);
  case SCRIPT_SIMPLIFIED_CHINESE:
    return double_byte("Mac OS Simplified Chinese", "GB2312",
                       &rcv_mac_simplified_chinese_additions);
  default: break;
  }
  const rcv_mac_script found = rcv_mac_script_of(script);
  return (rcv_text_encoding){.kind = found.upper_half ? RCV_TEXT_SINGLE_BYTE : RCV_TEXT_UNREADABLE,
                             .name = found.name,
                             .upper_half = found.upper_half};
}

static const rcv_text_encoding unicode = {.kind = RCV_TEXT_UNICODE, .name = "Unicode"};
static const rcv_text_encoding unknown = {.kind = RCV_TEXT_UNREADABLE, .name = "unknown"};

static rcv_text_encoding windows_encoding(uint16_t encoding) {
  enum { SHIFT_JIS = 2, PRC, BIG5, WANSUNG, JOHAB };
  switch (encoding) {
  case RCV_WINDOWS_SYMBOL: return (rcv_text_encoding){.kind = RCV_TEXT_SYMBOL, .name = "symbol"};
  case RCV_WINDOWS_BMP:
  case RCV_WINDOWS_FULL: return unicode;
  case SHIFT_JIS: return double_byte("Shift JIS", "CP932", NULL);
  case PRC: return double_byte("PRC", "GBK", NULL);
  case BIG5: return double_byte("Big5", "CP950", NULL);
  case WANSUNG: return double_byte("Wansung", "CP949", NULL);
  case JOHAB: return double_byte("Johab", "JOHAB", NULL);
  default: return unknown;
  }
}

rcv_text_encoding rcv_text_encoding_of(rcv_platform_ids ids) {
  enum { ISO_10646 = 1, ISO_8859_1 = 2 }; /* 0 is ASCII, which ISO 8859-1 includes */
  switch (ids.platform) {
  case RCV_PLATFORM_UNICODE: return unicode;
  case RCV_PLATFORM_MAC: return mac_encoding(ids.encoding, ids.language);
  case RCV_PLATFORM_ISO:
    if (ids.encoding > ISO_8859_1) return unknown;
    if (ids.encoding == ISO_10646) return unicode;
    return (rcv_text_encoding){.kind = RCV_TEXT_SINGLE_BYTE, .name = "ISO 8859-1"};
  case RCV_PLATFORM_WINDOWS: return windows_encoding(ids.encoding);
  default: return unknown;
  }
}
