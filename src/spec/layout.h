/* The constants of GSUB, GPOS and GDEF, under the OpenType specification's names. A name for a
 * field is its offset in bytes from the start of its table or record. An array follows its count.
 */
#ifndef RCV_SPEC_LAYOUT_H
#define RCV_SPEC_LAYOUT_H

/* The lookup types of GSUB. */
enum {
  RCV_SUBST_SINGLE = 1,
  RCV_SUBST_MULTIPLE = 2,
  RCV_SUBST_ALTERNATE = 3,
  RCV_SUBST_LIGATURE = 4,
  RCV_SUBST_CONTEXT = 5,
  RCV_SUBST_CHAINED_CONTEXT = 6,
  RCV_SUBST_EXTENSION = 7,
  RCV_SUBST_REVERSE_CHAINED = 8
};

/* The lookup types of GPOS. */
enum {
  RCV_POS_SINGLE = 1,
  RCV_POS_PAIR = 2,
  RCV_POS_CURSIVE = 3,
  RCV_POS_MARK_TO_BASE = 4,
  RCV_POS_MARK_TO_LIGATURE = 5,
  RCV_POS_MARK_TO_MARK = 6,
  RCV_POS_CONTEXT = 7,
  RCV_POS_CHAINED_CONTEXT = 8,
  RCV_POS_EXTENSION = 9
};

enum { RCV_OFFSET16_SIZE = 2, RCV_OFFSET32_SIZE = 4, RCV_GLYPH_ID_SIZE = 2, RCV_COUNT_SIZE = 2 };

/* The header of GSUB and GPOS. GDEF and BASE start with the same two version fields. */
enum {
  RCV_LAYOUT_MAJOR_VERSION = 0,
  RCV_LAYOUT_MINOR_VERSION = 2,
  RCV_LAYOUT_SCRIPT_LIST = 4,
  RCV_LAYOUT_FEATURE_LIST = 6,
  RCV_LAYOUT_LOOKUP_LIST = 8,
  RCV_LAYOUT_HEADER_SIZE = 10,       /* in version 1.0 */
  RCV_LAYOUT_FEATURE_VARIATIONS = 10 /* from version 1.1 */
};

/* A ScriptRecord, LangSysRecord or FeatureRecord: a tag and then an offset. */
enum { RCV_TAGGED_RECORD_OFFSET = 4, RCV_TAGGED_RECORD_SIZE = 6 };

enum { RCV_SCRIPT_DEFAULT_LANG_SYS = 0, RCV_SCRIPT_LANG_SYS_COUNT = 2 };
enum { RCV_SCRIPT_LANG_SYS_RECORDS = 4 };

enum {
  RCV_LANG_SYS_REQUIRED_FEATURE_INDEX = 2,
  RCV_LANG_SYS_FEATURE_INDEX_COUNT = 4,
  RCV_LANG_SYS_FEATURE_INDICES = 6
};
enum { RCV_NO_REQUIRED_FEATURE = 0xFFFF };

enum {
  RCV_FEATURE_PARAMS = 0,
  RCV_FEATURE_LOOKUP_INDEX_COUNT = 2,
  RCV_FEATURE_LOOKUP_LIST_INDICES = 4
};

/* A Lookup table. Its markFilteringSet, if any, follows the subtable offsets. */
enum {
  RCV_LOOKUP_TYPE = 0,
  RCV_LOOKUP_FLAG = 2,
  RCV_LOOKUP_SUBTABLE_COUNT = 4,
  RCV_LOOKUP_SUBTABLE_OFFSETS = 6
};

/* The bits of lookupFlag. Its high byte is the mark attachment class. */
enum {
  RCV_LOOKUP_RIGHT_TO_LEFT = 0x01,
  RCV_LOOKUP_IGNORE_BASE_GLYPHS = 0x02,
  RCV_LOOKUP_IGNORE_LIGATURES = 0x04,
  RCV_LOOKUP_IGNORE_MARKS = 0x08,
  RCV_LOOKUP_USE_MARK_SET = 0x10,
  RCV_LOOKUP_MARK_ATTACHMENT_SHIFT = 8
};

enum { RCV_EXTENSION_LOOKUP_TYPE = 2, RCV_EXTENSION_OFFSET = 4, RCV_EXTENSION_SIZE = 8 };

/* Every subtable starts with its format, and most go on with their coverage. */
enum { RCV_SUBTABLE_FORMAT = 0, RCV_SUBTABLE_COVERAGE = 2 };

/* The formats of Coverage and ClassDef tables. */
enum { RCV_GLYPH_ARRAY_FORMAT = 1, RCV_RANGES_FORMAT = 2 };
enum { RCV_COVERAGE_COUNT = 2, RCV_COVERAGE_RECORDS = 4 }; /* of glyphs or of ranges */
enum { RCV_CLASS_DEF_START_GLYPH_ID = 2, RCV_CLASS_DEF_GLYPH_COUNT = 4, RCV_CLASS_DEF_VALUES = 6 };

/* Format 2 is alike in both. A range's value is its startCoverageIndex or its class. */
enum { RCV_RANGES_COUNT = 2, RCV_RANGES_RECORDS = 4 };
enum {
  RCV_RANGE_START_GLYPH_ID = 0,
  RCV_RANGE_END_GLYPH_ID = 2,
  RCV_RANGE_VALUE = 4,
  RCV_RANGE_SIZE = 6
};

/* Single substitution has a deltaGlyphID in format 1. In format 2 it has an array by coverage
 * index, as multiple, alternate and ligature substitution have: of glyphs, or of offsets to sets.
 */
enum { RCV_SINGLE_SUBST_DELTA_GLYPH_ID = 4, RCV_SUBST_ENTRY_COUNT = 4, RCV_SUBST_ENTRIES = 6 };

enum {
  RCV_LIGATURE_GLYPH = 0,
  RCV_LIGATURE_COMPONENT_COUNT = 2,
  RCV_LIGATURE_COMPONENT_GLYPH_IDS = 4 /* from the second component on */
};

/* The formats of contextual subtables, and their SequenceLookupRecord. */
enum { RCV_CONTEXT_BY_GLYPHS = 1, RCV_CONTEXT_BY_CLASSES = 2, RCV_CONTEXT_BY_COVERAGES = 3 };
enum {
  RCV_CONTEXT_RULE_SET_COUNT = 4, /* in format 1 */
  RCV_CONTEXT_CLASS_DEFS = 4,     /* in format 2 */
  RCV_CONTEXT_RULE = 2,           /* in format 3 */
  RCV_REVERSE_CHAINED_RULE = 4
};
enum { RCV_SEQUENCE_LOOKUP_LIST_INDEX = 2, RCV_SEQUENCE_LOOKUP_SIZE = 4 };

/* The bits of a valueFormat. */
enum {
  RCV_VALUE_X_PLACEMENT = 0x01,
  RCV_VALUE_Y_PLACEMENT = 0x02,
  RCV_VALUE_X_ADVANCE = 0x04,
  RCV_VALUE_Y_ADVANCE = 0x08,
  RCV_VALUE_X_PLACEMENT_DEVICE = 0x10,
  RCV_VALUE_Y_PLACEMENT_DEVICE = 0x20,
  RCV_VALUE_X_ADVANCE_DEVICE = 0x40,
  RCV_VALUE_Y_ADVANCE_DEVICE = 0x80
};

enum {
  RCV_SINGLE_POS_VALUE_FORMAT = 4,
  RCV_SINGLE_POS_VALUE_RECORD = 6, /* in format 1 */
  RCV_SINGLE_POS_VALUE_COUNT = 6,  /* in format 2 */
  RCV_SINGLE_POS_VALUE_RECORDS = 8
};

enum {
  RCV_PAIR_POS_VALUE_FORMAT_1 = 4,
  RCV_PAIR_POS_VALUE_FORMAT_2 = 6,
  RCV_PAIR_POS_PAIR_SET_COUNT = 8, /* in format 1 */
  RCV_PAIR_POS_PAIR_SET_OFFSETS = 10,
  RCV_PAIR_POS_CLASS_DEF_1 = 8, /* in format 2 */
  RCV_PAIR_POS_CLASS_DEF_2 = 10,
  RCV_PAIR_POS_CLASS_1_COUNT = 12,
  RCV_PAIR_POS_CLASS_2_COUNT = 14,
  RCV_PAIR_POS_CLASS_1_RECORDS = 16
};

enum {
  RCV_CURSIVE_ENTRY_EXIT_COUNT = 4,
  RCV_CURSIVE_ENTRY_EXIT_RECORDS = 6,
  RCV_ENTRY_EXIT_RECORD_SIZE = 4
};

/* The three kinds of mark attachment have one header. The base may be a ligature or a mark. */
enum {
  RCV_MARK_COVERAGE = 2,
  RCV_BASE_COVERAGE = 4,
  RCV_MARK_CLASS_COUNT = 6,
  RCV_MARK_ARRAY = 8,
  RCV_BASE_ARRAY = 10
};
enum { RCV_MARK_RECORD_ANCHOR = 2, RCV_MARK_RECORD_SIZE = 4 };

/* Anchors, ligature carets and baseline coordinates number their formats alike. */
enum { RCV_COORDINATE_PLAIN = 1, RCV_COORDINATE_WITH_POINT = 2, RCV_COORDINATE_WITH_DEVICE = 3 };
enum {
  RCV_ANCHOR_X_COORDINATE = 2,
  RCV_ANCHOR_Y_COORDINATE = 4,
  RCV_ANCHOR_X_DEVICE = 6,
  RCV_ANCHOR_Y_DEVICE = 8
};
enum { RCV_CARET_COORDINATE = 2, RCV_CARET_POINT_INDEX = 2, RCV_CARET_DEVICE = 4 };

/* A Device table, or a VariationIndex table if its deltaFormat says so. */
enum {
  RCV_DEVICE_START_SIZE = 0,
  RCV_DEVICE_END_SIZE = 2,
  RCV_DEVICE_OUTER_INDEX = 0,
  RCV_DEVICE_INNER_INDEX = 2,
  RCV_DEVICE_DELTA_FORMAT = 4,
  RCV_DEVICE_DELTA_VALUES = 6
};
enum { RCV_DELTA_FORMAT_VARIATION_INDEX = 0x8000 };

/* A FeatureVariations table, whose count and offsets have 32 bits, and its records. */
enum { RCV_FEATURE_VARIATIONS_COUNT = 4, RCV_FEATURE_VARIATIONS_RECORDS = 8 };
enum {
  RCV_FEATURE_VARIATION_CONDITION_SET = 0,
  RCV_FEATURE_VARIATION_SUBSTITUTIONS = 4,
  RCV_FEATURE_VARIATION_SIZE = 8
};
enum { RCV_CONDITION_AXIS_INDEX = 2, RCV_CONDITION_MIN_VALUE = 4, RCV_CONDITION_MAX_VALUE = 6 };

/* A FeatureTableSubstitution table. Each record is a featureIndex and a 32-bit offset. */
enum { RCV_FEATURE_SUBSTITUTIONS_COUNT = 4, RCV_FEATURE_SUBSTITUTIONS_RECORDS = 6 };
enum { RCV_FEATURE_SUBSTITUTION_ALTERNATE = 2, RCV_FEATURE_SUBSTITUTION_SIZE = 6 };

/* The header of GDEF, and the minor versions that added its last two fields. */
enum {
  RCV_GDEF_GLYPH_CLASS_DEF = 4,
  RCV_GDEF_ATTACH_LIST = 6,
  RCV_GDEF_LIG_CARET_LIST = 8,
  RCV_GDEF_MARK_ATTACH_CLASS_DEF = 10,
  RCV_GDEF_MARK_GLYPH_SETS_DEF = 12,
  RCV_GDEF_ITEM_VAR_STORE = 14
};
enum { RCV_GDEF_VERSION_WITH_MARK_SETS = 2, RCV_GDEF_VERSION_WITH_STORE = 3 };
enum { RCV_MARK_GLYPH_SET_COUNT = 2, RCV_MARK_GLYPH_SET_COVERAGES = 4 };

enum {
  RCV_GLYPH_CLASS_BASE = 1,
  RCV_GLYPH_CLASS_LIGATURE = 2,
  RCV_GLYPH_CLASS_MARK = 3,
  RCV_GLYPH_CLASS_COMPONENT = 4
};

#endif
