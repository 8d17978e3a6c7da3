// Sheets as people lay them out: a name, the tables in it, and its cells in the notation of extent.test.ts.

/** Each table must be found from cells in all its parts, and from its corner, as a stored one is. */
export const LAYOUTS = [
  [
    "a plain list",
    ["A1:C7"],
    `
    Shop|Sales|Costs
    6× @|#|#`,
  ],
  [
    "no headings",
    ["A1:B6"],
    `
    6× #|#`,
  ],
  [
    "one column under a title",
    ["A3:A9"],
    `
    Weights

    Grams
    6× #`,
  ],
  [
    "titles and notes that touch",
    ["A3:C9"],
    `
    Table 4. Sales by shop
    Year to March
    Shop|Sales|Costs
    6× @|#|#
    Figures are not audited.
    Source: our own`,
  ],
  [
    "a date and a number in the titles",
    ["A4:C10"],
    `
    Printed|45300
    Page|1

    Shop|Sales|Costs
    6× @|#|#`,
  ],
  [
    "pairs of names and values that touch the headings",
    ["A3:D9"],
    `
    Company:|Acme
    Year:|2024
    Shop|Sales|Costs|Staff
    6× @|#|#|#`,
  ],
  [
    "a centred title",
    ["A2:E8"],
    `
    ||Sales report
    Shop|North|South|East|West
    6× @|#|#|#|#`,
  ],
  [
    "spacer columns",
    ["A1:H7"],
    `
    Shop||North||South|||West
    6× @||#||#|||#`,
  ],
  [
    "labels far to the left",
    ["A1:G7"],
    `
    Item|||||Plan|Actual
    6× @|||||#|#`,
  ],
  [
    "a currency sign in a column of its own",
    ["A1:F7"],
    `
    ||2023|||2024
    @|$|#||$|#
    5× @||#|||#`,
  ],
  [
    "groups under years, parted by spacers",
    ["A1:G8"],
    `
    ||2023|||2024
    Shop||Plan|Actual||Plan|Actual
    6× @||#|#||#|#`,
  ],
  [
    "a category after a spacer",
    ["A1:E9"],
    `
    Shop|Sales||Region|Costs
    4× @|#||East|#
    4× @|#||West|#`,
  ],
  [
    "blank rows under the headings and between sections",
    ["A1:D18"],
    `
    |Jan|Feb|Mar


    Income
    3× @|#|#|#
    Total income|#|#|#

    Costs
    Rent
    Post
    3× @|#|#|#


    Net|#|#|#

    Prepared by the treasurer.`,
  ],
  [
    "sections in a column left of the items",
    ["A1:D10"],
    `
    ||Plan|Actual
    Income
    3× |@|#|#

    Costs
    3× |@|#|#`,
  ],
  [
    "years over blocks of quarters",
    ["A1:C12"],
    `
    Quarter|Cows|Milk
    2022
    4× @|#|#

    2023
    4× @|#|#`,
  ],
  [
    "a closing sum, tax and total",
    ["A1:D11"],
    `
    Item|Count|Price|Amount
    6× @|#|#|#

    Subtotal|||#
    Tax|||#
    Total|||#`,
  ],
  [
    "months still to come",
    ["A1:C9"],
    `
    Month|Sales|Costs
    6× @|#|#
    Jul
    Aug`,
  ],
  [
    "assumptions below a budget",
    ["A1:E7"],
    `
    Line|Q1|Q2|Q3|Q4
    6× @|#|#|#|#

    Assumptions
    Growth|%
    Tax|%`,
  ],
  [
    "changes in percent below a list",
    ["A1:C13"],
    `
    Month|Visits|Spend
    12× @|#|#

    Year to date|6000|6100
    Change|3|4`,
  ],
  [
    "a mean and a spread below a list",
    ["A1:B7"],
    `
    Sample|Mass
    3× @|10
    3× @|12

    Mean|11
    SD|1.1`,
  ],
  [
    "two tables, one above the other",
    ["A1:C7", "A10:C15"],
    `
    Shop|Sales|Costs
    6× @|#|#

    Table 2
    Town|People|Homes
    5× @|#|#`,
  ],
  [
    "two tables with the same headings",
    ["A2:C8", "A11:C16"],
    `
    North
    Shop|2023|2024
    6× @|#|#

    South
    Shop|2023|2024
    5× @|#|#`,
  ],
  [
    "two tables that touch",
    ["A1:C7", "A8:C13"],
    `
    Shop|Sales|Costs
    6× @|#|#
    Town|People|Homes
    5× @|#|#`,
  ],
  [
    "a narrower table below",
    ["A1:F7", "A9:B13"],
    `
    Shop|A|B|C|D|E
    6× @|#|#|#|#|#

    Region|Share
    4× @|%`,
  ],
  [
    "headings again at a page break",
    ["A1:C12"],
    `
    Shop|Sales|Costs
    5× @|#|#
    Shop|Sales|Costs
    5× @|#|#`,
  ],
  [
    "two tables side by side",
    ["A1:B7", "D1:F7"],
    `
    Shop|Sales||Town|People|Homes
    6× @|#||@|#|#`,
  ],
  [
    "two logs side by side",
    ["A1:B5", "D1:E5"],
    `
    Hour|Flow||Hour|Flow
    1|#||2|#
    2|#||4|#
    3|#||6|#
    4|#||8|#`,
  ],
  [
    "a small table beside a list",
    ["A1:B13", "D1:E2"],
    `
    Shop|Sales||Mean|Spread
    @|#||#|#
    11× @|#`,
  ],
  [
    "a table beside a list that starts lower",
    ["A1:B13", "D4:E9"],
    `
    Shop|Sales
    2× @|#
    @|#||Plan|Actual
    5× @|#||#|#
    4× @|#`,
  ],
  [
    "two lists of unequal length side by side",
    ["A1:C11", "E1:G7"],
    `
    Mass|Sex|Age||Flow|Site|Depth
    6× #|F|#||#|North|#
    4× #|M|#`,
  ],
  [
    "a year that is not over",
    ["A1:F10"],
    `
    |2023|||2024
    Month|Plan|Actual||Plan|Actual
    4× @|#|#||#|#
    4× @|#|#`,
  ],
  [
    "a section's label left of all else, amid blank rows",
    ["A1:D12"],
    `
    ||Plan|Actual
    3× |@|#|#


    Costs

    4× |@|#|#`,
  ],
  [
    "a sparse column between spacers",
    ["A1:E13"],
    `
    Shop||Sales||Refunds
    5× @||#
    2× @||#||#
    5× @||#`,
  ],
  [
    "values merged over four columns each",
    ["A1:M7"],
    `
    Shop||||North||||South||||West
    6× @||||#||||#||||#`,
  ],
  [
    "two tables side by side, each with a spacer",
    ["A1:C7", "E1:G7"],
    `
    Assets||Amount||Debts||Owed
    6× @||#||@||#`,
  ],
  [
    "other units and a centred label further down",
    ["A1:C15"],
    `
    Shop|Men|Women
    |'000|'000
    4× @|#|#

    |%|%
    3× @|%|%

    |All ages
    2× @|#|#`,
  ],
  [
    "a row of percentages that touches a list",
    ["A1:C9"],
    `
    Month|Visits|Spend
    8× @|#|#
    Error (%)|2|3`,
  ],
  [
    "a summary with a title under a long list",
    ["A1:C41"],
    `
    Country|Men|Women
    40× @|#|#

    Regions
    3× @|#|#`,
  ],
  [
    "footnotes whose marks have cells of their own",
    ["A1:B7"],
    `
    Shop|Sales
    6× @|#
    (a)|Provisional`,
  ],
  [
    "an empty form between two wide tables",
    ["A1:I5"],
    `
    Line|A|B|C|D|E|F|G|H
    4× @|#|#|#|#|#|#|#|#

    |Peak|Off peak|Week
    Price

    3× @|#|#|#|#|#|#|#|#`,
  ],
  [
    "a variable in each row, one of them words",
    ["A1:G3"],
    `
    Price|#|#|#|#|#|#
    Shop|North|South|East|East|North|West
    Day|#|#|#|#|#|#`,
  ],
  [
    "a remark across a row",
    ["A1:D8"],
    `
    Shop|Jan|Feb|Mar
    3× @|#|#|#
    @|closed|closed|closed
    3× @|#|#|#`,
  ],
  [
    "typos and marks",
    ["A1:C9"],
    `
    Shop|Sales|Costs
    @|tbc|#
    2× @|#|#
    @|ask Ann|#
    @|..|x
    2× @|#|#
    @|n/a|-`,
  ],
  [
    "records without numbers",
    ["A1:D9"],
    `
    Name|Team|Town|Bonus
    2× @|Red|York
    3× @|Blue|Hull|#
    3× @|Red|Bath`,
  ],
  [
    "a forecast that only some rows have",
    ["A1:D11"],
    `
    Month|Actual||Forecast
    6× @|#||
    4× @|#||#`,
  ],
  [
    "amounts near 2,000",
    ["A1:C7"],
    `
    Jar|Before|After
    @|2004|2011
    @|1998|1996
    @|2001|2002
    @|2010|2003
    @|1990|1999
    @|2020|2021`,
  ],
  [
    "a rent that looks like years",
    ["A1:E6"],
    `
    Line|Q1|Q2|Q3|Q4
    Rent|2000|2000|2020|2020
    2× @|#|#|#|#
    Lease|1900|1910|1920|1930
    @|#|#|#|#`,
  ],
  [
    "months as numbers",
    ["A2:G8"],
    `
    Umsatz je Monat
    Filiale|1|2|3|4|5|6
    6× @|#|#|#|#|#|#`,
  ],
  [
    "months as dates",
    ["B2:E8"],
    `

    ||45292|45323|45352
    6× |@|#|#|#`,
  ],
  [
    "units under a blank row",
    ["A1:C9"],
    `
    Shop|Sales|Costs

    |$m|$m
    6× @|#|#`,
  ],
  [
    "notes in another language",
    ["A2:C8"],
    `
    表1 各地区销售额
    地区|销售额|成本
    6× @|#|#
    注：数据未经审计`,
  ],
  [
    "only words",
    ["A1:B4"],
    `
    Name|Town
    3× @|@`,
  ],
];
