/* The compiler makes its own lookups of a UFO's kerning. It sorts the pairs by their glyphs' traits
 * into lookups for each direction, and gives those to scripts of that direction. A lookup of the
 * font moves to the kerning if each of its pairs then gets the same value, flags and scripts. */

#include "write/fea/automatic/kerning_plan.h"

#include "layout/values.h"
#include "load/kerning.h"
#include "write/fea/scripts.h"
#include "write/fea/systems.h"

enum { DIRECTIONS = RCV_TRAIT_LEFT_TO_RIGHT | RCV_TRAIT_RIGHT_TO_LEFT };
enum { BIDI_TYPES = RCV_TRAIT_BIDI_LEFT | RCV_TRAIT_BIDI_RIGHT };

/* In these masks, bit n stands for the combination n of traits. */
typedef uint32_t trait_mask;

typedef struct candidate {
  uint16_t index;
  /* The traits of its pairs that change the advance alone, and the placement by as much. */
  trait_mask advancing, shifting;
  bool ignores_marks;
} candidate;

typedef struct planner {
  rcv_fea_job *job;
  const uint8_t *traits;
  trait_mask *set_traits; /* for each set of glyphs; 0 until it is needed */
  candidate *candidates;
  size_t count;
  /* The compiler's options, and what it finds. Directions are a bit each. */
  bool ignores_marks, uses_dist;
  unsigned kern_scripts, dist_scripts, lookups;
} planner;

static trait_mask traits_of_set(planner *work, uint32_t set) {
  if (work->set_traits[set]) return work->set_traits[set];
  const rcv_id_list glyphs = rcv_fea_glyphs(work->job, set);
  for (size_t i = 0; i < glyphs.count; i++)
    work->set_traits[set] |= 1U << work->traits[glyphs.ids[i]];
  return work->set_traits[set];
}

/* A pair has the traits of both its glyphs. */
static trait_mask traits_of_pair(planner *work, const uint32_t *sets, bool ignores_marks) {
  trait_mask mask = 0;
  for (trait_mask left = traits_of_set(work, sets[0]); left; left &= left - 1)
    for (trait_mask right = traits_of_set(work, sets[1]); right; right &= right - 1)
      mask |= 1U << (__builtin_ctz(left) | __builtin_ctz(right));
  return ignores_marks ? mask & ((1U << RCV_TRAIT_MARK) - 1) : mask;
}

static bool add_pair(planner *work, candidate *lookup, uint16_t format, const rcv_rule *rule) {
  rcv_rules *gpos = &work->job->gpos.rules;
  const uint32_t *results = rcv_rule_results(gpos, rule);
  const rcv_value_record value =
      rcv_layout_read_value(&gpos->table, format, results[0], results[1]);
  const rcv_layout_length advance = value.fields[RCV_X_ADVANCE];
  const rcv_layout_length placement = value.fields[RCV_X_PLACEMENT];
  const trait_mask traits = traits_of_pair(work, rcv_rule_sets(gpos, rule), lookup->ignores_marks);
  if (!rcv_layout_length_is_zero(placement))
    lookup->shifting |= traits;
  else if (!rcv_layout_length_is_zero(advance))
    lookup->advancing |= traits;
  return !advance.device && rcv_layout_length_is_zero(value.fields[RCV_Y_PLACEMENT]) &&
         rcv_layout_length_is_zero(value.fields[RCV_Y_ADVANCE]) &&
         (rcv_layout_length_is_zero(placement) || rcv_layout_lengths_equal(placement, advance));
}

static bool is_kerning_lookup(const rcv_fea_job *job, size_t index) {
  return job->gpos.rules.lookups[index].type == RCV_RULES_PAIR_POS &&
         job->gpos.lookups[index].features & RCV_KERNING_FEATURES;
}

/* False unless the lookup is nothing but plain kerning. */
static bool read_candidate(planner *work, uint16_t index, candidate *result) {
  const rcv_rules *gpos = &work->job->gpos.rules;
  const rcv_rule_lookup *lookup = &gpos->lookups[index];
  const unsigned flags = lookup->filter.flags & ~(unsigned)RCV_LOOKUP_RIGHT_TO_LEFT;
  *result = (candidate){.index = index, .ignores_marks = flags == RCV_LOOKUP_IGNORE_MARKS};
  if (lookup->is_called || work->job->gpos.lookups[index].features > RCV_KERNING_FEATURES ||
      (flags != 0 && !result->ignores_marks))
    return false;
  for (size_t i = 0; i < lookup->subtable_count; i++) {
    const rcv_rule_subtable *subtable = rcv_lookup_subtable(gpos, lookup, i);
    if (subtable->value_formats[1] != 0) return false;
    for (size_t j = 0; j < subtable->rule_count; j++)
      if (!add_pair(work, result, subtable->value_formats[0], rcv_subtable_rule(gpos, subtable, j)))
        return false;
  }
  return true;
}

/* Cursive attachment sets advances anew, so kerning must not be moved past it. */
static bool may_join_cursively(const rcv_rules *gpos, const rcv_rule_lookup *lookup) {
  for (size_t i = 0; lookup->type == RCV_RULES_CONTEXTUAL && i < lookup->rule_count; i++) {
    const rcv_rule *rule = rcv_lookup_rule(gpos, lookup, i);
    for (size_t j = 0; j < rule->result_count; j++) {
      const rcv_rule_type type =
          gpos->lookups[rcv_call_lookup(rcv_rule_results(gpos, rule)[j])].type;
      if (type == RCV_RULES_CURSIVE_POS || type == RCV_RULES_CONTEXTUAL) return true;
    }
  }
  return lookup->type == RCV_RULES_CURSIVE_POS;
}

static void list_candidates(planner *work) {
  const rcv_rules *gpos = &work->job->gpos.rules;
  work->count = 0;
  for (size_t i = 0; i < gpos->lookup_count; i++) {
    if (work->count > 0 && gpos->lookups[i].is_in_feature &&
        may_join_cursively(gpos, &gpos->lookups[i]))
      return;
    if (is_kerning_lookup(work->job, i))
      work->count += read_candidate(work, (uint16_t)i, &work->candidates[work->count]);
  }
}

static unsigned direction_of(const rcv_fea_system *system) {
  return rcv_script_is_right_to_left(system->unicode_script) ? RCV_TRAIT_RIGHT_TO_LEFT
                                                             : RCV_TRAIT_LEFT_TO_RIGHT;
}

/* Without a right-to-left pair, the compiler takes all pairs for left-to-right ones. */
static void survey(planner *work) {
  work->kern_scripts = work->dist_scripts = work->lookups = 0;
  for (size_t i = 0; i < work->job->systems.count; i++) {
    const rcv_fea_system *system = &work->job->systems.items[i];
    if (system->script == RCV_DEFAULT_SCRIPT) continue;
    if (!rcv_script_uses_dist(system->unicode_script))
      work->kern_scripts |= direction_of(system);
    else if (work->uses_dist)
      work->dist_scripts |= direction_of(system);
  }
  for (size_t i = 0; i < work->count; i++) {
    const candidate *lookup = &work->candidates[i];
    for (unsigned traits = 0; traits < RCV_TRAIT_COMBINATIONS; traits++)
      if ((lookup->advancing | lookup->shifting) >> traits & 1)
        work->lookups |= traits & DIRECTIONS;
  }
  if (work->lookups == 0) work->lookups = RCV_TRAIT_LEFT_TO_RIGHT;
}

/* Whether the compiler gives the system its lookup for pairs of that direction. */
static bool is_given(const planner *work, const rcv_fea_system *system, unsigned direction) {
  const unsigned opposite = DIRECTIONS - direction;
  const bool is_alone = work->lookups == direction;
  if (is_alone && !(work->kern_scripts & opposite) && !work->dist_scripts) return true;
  /* From here on it uses script statements, and overlooks one for the only declared script. */
  if (work->job->systems.count == 1 && system->script != RCV_DEFAULT_SCRIPT) return false;
  if (system->script == RCV_DEFAULT_SCRIPT)
    return system->language == RCV_DEFAULT_LANGUAGE && (is_alone || work->kern_scripts == opposite);
  return direction_of(system) == direction &&
         (work->uses_dist || !rcv_script_uses_dist(system->unicode_script));
}

static bool keeps_scripts(const planner *work, const candidate *lookup, unsigned traits) {
  const unsigned direction = traits & DIRECTIONS;
  const bool is_split = work->lookups & RCV_TRAIT_RIGHT_TO_LEFT;
  if (work->lookups == DIRECTIONS && !work->kern_scripts && work->dist_scripts != DIRECTIONS)
    return false;
  for (size_t i = 0; i < work->job->systems.count && rcv_fea_spend(work->job, 1); i++) {
    const rcv_fea_system *system = &work->job->systems.items[i];
    const bool is_default = system->script == RCV_DEFAULT_SCRIPT;
    if (direction && !is_default && direction != direction_of(system)) continue;
    const bool will_have = (is_split && !direction) ||
                           is_given(work, system, direction ? direction : RCV_TRAIT_LEFT_TO_RIGHT);
    const bool has = rcv_fea_system_has(work->job, i, RCV_KERNING_FEATURES, lookup->index);
    /* A font that has both holds the same kerning in its kern table, for the other scripts. */
    if (will_have != has && (has || !rcv_fea_uses_plain_pairs(work->job, i))) return false;
  }
  return true;
}

static bool compiles_alike(const planner *work, const candidate *lookup) {
  for (unsigned traits = 0; traits < RCV_TRAIT_COMBINATIONS; traits++) {
    const bool advances = lookup->advancing >> traits & 1, shifts = lookup->shifting >> traits & 1;
    if (!advances && !shifts) continue;
    const bool is_split = work->lookups & RCV_TRAIT_RIGHT_TO_LEFT;
    const bool is_dropped =
        is_split && ((traits & DIRECTIONS) == DIRECTIONS || (traits & BIDI_TYPES) == BIDI_TYPES);
    const bool will_shift = traits & RCV_TRAIT_RIGHT_TO_LEFT && !(traits & RCV_TRAIT_BIDI_LEFT);
    const bool has_mark = traits & RCV_TRAIT_MARK;
    /* Attaching a mark undoes a shift, so the order of those lookups would matter. */
    if (is_dropped || (will_shift ? advances || has_mark : shifts) ||
        lookup->ignores_marks != (work->ignores_marks && !has_mark) ||
        !keeps_scripts(work, lookup, traits))
      return false;
  }
  return true;
}

/* Drops candidates until the rest compile alike. False if the main lookup is not among them. */
static bool narrow_down(planner *work, uint16_t main_lookup) {
  list_candidates(work);
  for (size_t before = 0; before != work->count && rcv_fea_spend(work->job, 64 * work->count);) {
    before = work->count;
    survey(work);
    work->count = 0;
    for (size_t i = 0; i < before; i++)
      if (compiles_alike(work, &work->candidates[i]))
        work->candidates[work->count++] = work->candidates[i];
  }
  for (size_t i = 0; i < work->count; i++)
    if (work->candidates[i].index == main_lookup) return true;
  work->count = 0;
  return false;
}

/* The kerning lookup with the most pairs, or NULL. */
static const rcv_rule_lookup *find_main_lookup(const rcv_fea_job *job) {
  const rcv_rule_lookup *found = NULL;
  for (size_t i = 0; i < job->gpos.rules.lookup_count; i++) {
    const rcv_rule_lookup *lookup = &job->gpos.rules.lookups[i];
    if (is_kerning_lookup(job, i) && (!found || lookup->rule_count > found->rule_count))
      found = lookup;
  }
  return found;
}

static void choose_lookups(planner *work, const rcv_rule_lookup *main_lookup) {
  rcv_fea_job *job = work->job;
  const uint16_t index = (uint16_t)(main_lookup - job->gpos.rules.lookups);
  work->ignores_marks = main_lookup->filter.flags & RCV_LOOKUP_IGNORE_MARKS;
  work->uses_dist = job->gpos.lookups[index].features >> RCV_AUTOMATIC_DIST & 1;
  if (narrow_down(work, index)) return;
  work->uses_dist = !work->uses_dist;
  narrow_down(work, index);
}

/* Where GPOS kerns some scripts, shapers keep the kern table for the others. Returns the glyphs of
 * those, or NULL for all. */
static const bool *find_plainly_kerned(rcv_fea_job *job) {
  bool *systems = rcv_fea_allocate(job, job->systems.count, sizeof *systems);
  bool *glyphs = rcv_fea_allocate(job, job->glyph_count, sizeof *glyphs);
  size_t count = 0;
  for (size_t i = 0; systems && glyphs && i < job->systems.count; i++) {
    systems[i] = rcv_fea_uses_plain_pairs(job, i);
    count += systems[i];
  }
  if (count == 0 || count == job->systems.count) return NULL;
  rcv_fea_reach_in_systems(job, systems, glyphs);
  return glyphs;
}

static rcv_status read_kerning(const planner *work, const bool *lookups, rcv_error *error) {
  rcv_fea_job *job = work->job;
  const rcv_kerning_choice choice = {.position = job->options->position,
                                     .lookups = lookups,
                                     .kinds = work->traits,
                                     .plain_glyphs = lookups ? find_plainly_kerned(job) : NULL,
                                     .keeps_varying = job->options->is_master};
  rcv_kerning_free(&job->result->kerning);
  return rcv_font_chosen_kerning(job->font, &choice, &job->result->kerning, error);
}

static void place_kerning(const planner *work) {
  rcv_fea_job *job = work->job;
  bool declares_dist = false;
  for (size_t i = 0; i < job->systems.count; i++)
    declares_dist |= rcv_script_uses_dist(job->systems.items[i].unicode_script);
  job->places[RCV_AUTOMATIC_KERN] = work->count > 0 ? work->candidates[0].index : 0;
  if (declares_dist && work->uses_dist)
    job->places[RCV_AUTOMATIC_DIST] = job->places[RCV_AUTOMATIC_KERN];
  else if (declares_dist)
    job->result->only_kerning_feature = "kern";
  job->result->kerning_stops_at_marks = !work->ignores_marks;
}

/* Editors still show the pairs. The compiler makes no feature that the file already has. */
static rcv_status copy_kerning(const planner *work, const rcv_rule_lookup *main_lookup,
                               rcv_error *error) {
  rcv_fea_job *job = work->job;
  const unsigned features = job->gpos.lookups[main_lookup - job->gpos.rules.lookups].features;
  job->result->only_kerning_feature = features >> RCV_AUTOMATIC_KERN & 1 ? "kern" : "dist";
  RCV_NOTE(job->notes, RCV_NOTE_GENERAL,
           "the kerning is in features.fea, since kerning.plist cannot hold its values, flags or "
           "scripts exactly; that is a copy, which compilers use only once feature %s is deleted",
           job->result->only_kerning_feature);
  return read_kerning(work, NULL, error);
}

rcv_status rcv_fea_plan_kerning(rcv_fea_job *job, rcv_error *error) {
  const size_t lookup_count = job->gpos.rules.lookup_count;
  planner work = {.job = job,
                  .traits = rcv_fea_kerning_traits(job),
                  .set_traits = rcv_fea_allocate(job, job->sets.ends.count, sizeof(trait_mask)),
                  .candidates = rcv_fea_allocate(job, lookup_count, sizeof(candidate))};
  bool *moved = rcv_fea_allocate(job, lookup_count, sizeof *moved);
  if (!rcv_fea_spend(job, 0)) return RCV_OK;
  const rcv_rule_lookup *main_lookup = find_main_lookup(job);
  if (main_lookup) choose_lookups(&work, main_lookup);
  for (size_t i = 0; i < work.count; i++) {
    const uint16_t index = work.candidates[i].index;
    moved[index] = job->gpos.lookups[index].is_in_kerning = true;
  }
  RCV_TRY(read_kerning(&work, moved, error));
  const rcv_kerning *kerning = &job->result->kerning;
  if (kerning->class_pairs.count + kerning->glyph_pairs.count == 0)
    return main_lookup && work.count == 0 ? copy_kerning(&work, main_lookup, error) : RCV_OK;
  /* Shapers apply a kern table to every script, and pass over marks. */
  if (work.count == 0) {
    work.ignores_marks = true;
    work.uses_dist = job->systems.count > 1;
  }
  if (job->gpos.rules.table.reader.bytes.size == 0 && rcv_fea_has_mark_characters(job))
    RCV_NOTE(job->notes, RCV_NOTE_INCOMPATIBLE,
             "compiled kerning needs a GPOS table, so shapers will stop centring this font's "
             "combining marks; give them anchors");
  place_kerning(&work);
  return RCV_OK;
}
