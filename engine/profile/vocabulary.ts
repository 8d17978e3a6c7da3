// Every list of words that is looked for in a heading or a label. Values decide, and these only break ties.
// The lists hold English, German, French, Spanish, Portuguese, Italian, Dutch and some Chinese and Japanese, as
// `wordsOf` spells them: in lower case and without accents.

/** "unitPrice_Año" as unit, price, ano. */
export function wordsOf(text: string): string[] {
  return (
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .normalize("NFD")
      .replace(/[\u0300-\u036f]/g, "")
      .normalize()
      .match(/\p{L}+|\d+|#/gu) ?? []
  );
}

/** A test for one of these words. One that begins with "-" may also end a compound, as in "Kundennummer" or "订单编号". */
export function listOfWords(text: string): (word: string) => boolean {
  const entries = text.trim().split(/\s+/);
  const whole = new Set(entries.map((entry) => entry.replace(/^-/, "")));
  const endings = entries.flatMap((entry) => (entry.startsWith("-") ? entry.slice(1) : []));
  return (word) => whole.has(word) || endings.some((ending) => word.endsWith(ending));
}

/** What follows one of these qualifies the heading, and does not say what it is: "Lines of code", "Sales last year". */
const QUALIFIER = listOfWords(`
  of in by per for this last next prior previous je pro nach im von letztes dieses de du des par en ce cette
  por del do da no na este di nel van`);

const CODE = listOfWords(`
  id code key sku zip postcode zipcode postal phone telephone tel fax isbn ean upc gtin barcode ref serial rownames
  rowname fips ssn plz postleitzahl kennung -schlussel -nummer telefon identifiant siret siren codigo cod clave
  telefono cep telefone cpf cnpj codice telefoon -编号 -代码 -编码 -邮编 -电话 -序号 -账号 -番号 -コード`);
/** These head a code only if many rows share each value. */
const KIND = listOfWords(`
  class type category group account acct konto sachkonto kostenstelle klasse typ kategorie gruppe compte categorie
  classe groupe cuenta tipo categoria clase grupo conta conto gruppo rekening groep cp cap -科目 -类别 -类型`);
/** Alone or before "of", these as often head a count. */
const NUMBER = listOfWords("no nr num number numero n #");
/** Things that are numbered, though the same heading may stand over an amount. */
const NUMBERED = listOfWords(`
  customer client employee invoice item order part patient receipt subject ticket store shop flat room row case obs
  index account reference product member policy batch lot kunde kunden rechnung auftrag artikel beleg facture commande cliente factura pedido
  fatura fattura ordine klant factuur`);
const YEAR = listOfWords(`
  year yr fy built born vintage -jahr jahrgang annee an exercice ano anio ejercicio exercicio anno -jaar -年 -年份 -年度`);
const PERIOD = listOfWords(`
  t time date period quarter month week weekday day hour zeit datum periode quartal monat woche kw tag stunde
  temps trimestre mois semaine jour heure tiempo fecha periodo mes semana dia hora tempo data mese settimana giorno ora
  tijd kwartaal maand dag uur -月 -月份 -日期 -季度 -时间`);
const ELAPSED = listOfWords(`
  age seconds minutes hours days weeks months years alter tage wochen monate jahre jours semaines annees edad dias
  semanas meses anos idade eta giorni mesi anni leeftijd dagen 年龄`);

/** Words for what people set out to explain, the surest first. */
const OUTCOMES = [
  `y response outcome result target price cost sales revenue profit turnover claim amount total wage salary pay fee fare
   tip commission expenditure spend yield -preis -kosten -umsatz -gewinn -betrag -gehalt -lohn summe prix cout ventes
   montant salaire benefice precio coste costo ventas importe ingresos salario preco custo vendas receita prezzo vendite
   importo -prijs omzet -bedrag -金额 -价格 -销售额 -利润`,
  `income value volume output demand score rate weight mass height concentration absorbance signal einkommen -wert
   -gewicht revenu valeur poids valor peso valore waarde`,
].map(listOfWords);

/** The words that say what a heading is, without its units and qualifiers: "year" in "Year of birth (est.)". */
function headOf(name: string): string[] {
  const words = wordsOf(name.replace(/(\S)\s*[([].*?[)\]]/g, "$1")).filter((word) => !/^\d/.test(word));
  const end = words.findIndex((word, place) => place > 0 && place < words.length - 1 && QUALIFIER(word));
  return end < 0 ? words : words.slice(0, end);
}

/** "Customer ID", "PLZ", "Code postal" and "Order no.", but not "Lines of code" or "No. of rooms". */
export function namesCode(name: string): boolean {
  const head = headOf(name);
  const [first = "", last = ""] = [head[0], head.at(-1)];
  if (CODE(last) || /^[C-Z]ID$/.test(name.trim())) return true;
  if (/^(id|code|codigo|codice|cod)$/.test(first)) return true;
  return wordsOf(name).some(NUMBERED) && (NUMBER(first) || NUMBER(last));
}

/** "Account" or "Cost type": a code if its values sort the rows into a few kinds. */
export const namesKind = (name: string): boolean => KIND(headOf(name).at(-1) ?? "");

/** "Invoice" or "No.": a code if its values run in sequence. */
export function mayNameCode(name: string): boolean {
  const head = headOf(name);
  return head.length > 0 && (NUMBER(head[head.length - 1]) || head.every(NUMBERED));
}

export const namesYear = (name: string): boolean => headOf(name).some(YEAR);

/** A unit of the calendar or the clock. */
export const namesPeriod = (name: string): boolean => headOf(name).some((word) => PERIOD(word) || YEAR(word));

const UNITS = {
  quarter: listOfWords("quarter qtr q quartal trimestre kwartaal -季度"),
  month: listOfWords("month mon mo mth monat mois mes mese maand -月 -月份"),
  day: listOfWords("day tag jour dia giorno dag 日"),
  hour: listOfWords("hour hr time stunde uhrzeit heure hora ora uur tijd -时间"),
};

/** A heading that is nothing but this unit, perhaps numbered, as in "Month no." */
export function namesUnit(name: string, unit: keyof typeof UNITS): boolean {
  const head = headOf(name).filter((word) => !NUMBER(word));
  return head.length === 1 && UNITS[unit](head[0]) && !/week/i.test(name);
}

/** Anything along which other columns may move. */
export const namesTime = (name: string): boolean => namesPeriod(name) || headOf(name).some(ELAPSED);

/** How surely a heading names something to explain: 0 for not at all. */
export function outcomeRank(name: string): number {
  const words = wordsOf(name);
  const rank = OUTCOMES.findIndex((isListed) => words.some(isListed));
  return rank < 0 ? 0 : OUTCOMES.length - rank;
}

/** What a row's label may call it. Each only lowers the evidence that arithmetic must give. */
export const TOTAL_WORDS =
  /(^|\P{L})((sub|sous|grand|gesamt|zwischen|tussen|del)?(totals?|totale[ns]?|totali|totaux|totais|totaal|totalt|sum|sums|summe|summa|somme|suma|soma|somma)|(ins)?gesamt\p{L}*|zusammen|ensemble|razem|ogółem|celkem|yhteensä|i alt|összesen|toplam|jumlah|итого|всего|σύνολο)(\P{L}|$)|^all\b|[合总總小][计計]|합계|소계|총계|المجموع/iu;
export const SUMMARY_WORDS =
  /(^|\P{L})(averages?|avg|mean|median[ae]?|médiane|moyenne|m[eé]dia|promedio|mittel(wert)?|durchschnitt|gemiddelde?|średnia|среднее|(min|max|mín|máx)(imum|imo)?|highest|lowest|sd|std|stdev|deviation)(\P{L}|$)|平均|最[大小]|평균/iu;
export const BALANCE_WORDS =
  /(^|\P{L})(net|nett[oe]|neto|profit|loss|margin|marge[mn]?|surplus|balance|saldo|solde|result\p{L}*|résultat|bénéfice|beneficio|lucro|utile|gewinn|winst|\p{L}*ergebnis|differen\p{L}+|variance|ebit\p{L}*|прибыль)(\P{L}|$)|利[润潤益]/iu;
/** Months by their first letters, in the languages of western Europe, and days of the week in English. */
export const MONTH_WORDS =
  /\b(jan|jän|ene|gen|feb|f[eé]v|m[aä]r|mrz|mrt|a[pbv]r|ma[iyjg]|mei|jun|jui|giu|jul|lug|aug|ago|ao[uû]|se[pt]|o[ckut]t|nov|d[eéi][cz]|mon|tue|wed|thu|fri|sat|sun)\p{L}{0,7}(?!\p{L})/gu;

const RESULT = listOfWords(`
  net profit margin balance diff difference change variance rate ratio share percent pct per bmi avg average mean
  netto -gewinn marge saldo differenz -abweichung -anteil -quote benefice solde ecart taux beneficio margen
  diferencia tasa lucro liquido margem utile winst verschil -利润 -差额 -余额 -率`);

/** A column that is worked out from others: of Sales = Costs + Profit, it is the profit. */
export const namesResult = (name: string): boolean => name.includes("%") || wordsOf(name).some(RESULT);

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
