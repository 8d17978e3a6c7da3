/** A unit by itself, as it stands under a heading or after a number. Case matters: "12A" is a seat. */
export const UNIT_SYMBOL =
  /^(%|‰|°[CF]?|º[CF]|℃|℉|[kmµμn]?g|[Kk]gs?|[kcdmµμn]?m[²³23]?|[mcdµμh]?[lL]|[mµμn]?s|secs?|mins?|h|hrs?|t|ha|lbs?|oz|ft[²³23]?|mi|mph|kph|rpm|[kMGT]?Wh?|[kMGT]J|k?cal|[km]V|mA|[kMG]?Hz|[hkM]?Pa|bar|psi|pp[mb]|dB|[kKMGT]B|[mµμ]?mol|pcs|[Nn]o\.|pp|bps?|FTE|USD|EUR|GBP|CHF|(in )?([Tt]housands?|[Mm]illions?|[Bb]illions?)|[Tt]onnes|[Tt]ons|[Pp]ounds|[Dd]ollars|[Ee]uros|days|hours|years|[万亿千]?元|[吨个件人円])$/u;
/** What statistical offices print in place of a figure that is withheld or not to be had. */
export const WITHHELD = /^(x{1,3}|n\.? ?p\.?|n\/d|s\/d|k\. ?a\.|s\.o\.|n\.c\.)$/i;
/** What people type where a number is still to come. */
export const PLACEHOLDER =
  /^(t\.?b\.?[acd]\.?|pending|unknown|missing|none|nil|void|no data|not known|\?+)$/i;
/** How a note under a table begins. */
export const NOTE_WORDS =
  /^(sources?|notes?|n\.?b\.?|quellen?|anmerkung(en)?|hinweise?|fuentes?|notas?|font[ei]s?|bron|champ|lecture|źródło|источник)(\P{L}|$)|^(注|资料来源|数据来源|出典)/iu;
