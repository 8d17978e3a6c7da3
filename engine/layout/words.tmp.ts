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
