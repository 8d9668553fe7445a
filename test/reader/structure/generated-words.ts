const list = (words: string) => words.split('|');

const people = list(
  'Abbott, Mary|Baker, T J|Chen, Li|De La Cruz, Ana|Evans, Rob|Fox, Al|Gupta, Priya|Hall, Edward|Ito, Ken|' +
    "Jones, Pat|Kowalski, Jan|Lee, Su|Moreno, Luis|O'Neil, Kate|Park, Min|Quinn, Bo|Van Dyke, Tom|Young, Eve",
);
const firms = list(
  'Acme Supply|Bolt & Nut Co|City Motors|Delta Foods Inc|Eastgate|Fern Hill Farm|Grand Hotel|Harbor Marine|' +
    'Ibex Ltd|J P Tools|Kiln Works|Lakeside Dairy|Metro 24|Northwind|Oak Mills|Page & Sons|Total Fitness|Zenith',
);
const goods = list(
  'Hex bolt 10 mm|Washer|Copper pipe|Ball valve|Hinge, brass|Paint 5 l|Wood glue|Sandpaper|Drill bit set|Fuse 13 A|' +
    'Cable tie|Door stop|Work gloves|Tape measure|Spring|Gasket kit|Lamp holder|Hose clip',
);

/** Each subject names its columns. `keys` holds the outer key and the inner key, each as a label and its values. */
export const ENGLISH = [
  {
    title: 'Sales Analysis',
    code: list('Invoice No|Order|Doc Nbr|Ref'),
    name: list('Customer Name|Customer|Sold To'),
    names: firms,
    count: list('Qty|Units Sold|Items'),
    amounts: list('Net Amount|Sales Tax|Freight|Total Due|Discount|Gross Sales'),
    keys: [list('Region|East|Mid West|North|Pacific|South'), list('Branch|Albany|Boston|El Paso|New York|Reno')],
  },
  {
    title: 'Payroll Register',
    code: list('Emp No|Badge|Employee Id'),
    name: list('Employee Name|Name|Employee'),
    names: people,
    count: list('Hours|Days Worked|Shifts'),
    amounts: list('Gross Pay|Fed Tax|Net Pay|Overtime|Pension|Ytd Earnings'),
    keys: [list('Division|Field|Head Office|Plant|Retail|Works'), list('Dept|010|020|035|110|240')],
  },
  {
    title: 'Stock Valuation',
    code: list('Part No|Item|Stock Code|Sku'),
    name: list('Description|Item Description|Part Name'),
    names: goods,
    count: list('On Hand|Qty|Reorder Level'),
    amounts: list('Stock Value|Cost|Retail Value|Write Down|Variance'),
    keys: [list('Warehouse|W1|W2|W4|W7|W9'), list('Class|Electrical|Fixings|Hand Tools|Paint|Plumbing')],
  },
  {
    title: 'Aged Debtors',
    code: list('Account|A/C No|Acct'),
    name: list('Account Name|Debtor|Name'),
    names: firms,
    count: list('Open Items|Invoices'),
    amounts: list('Current|30 Days|60 Days|Over 90|Amount Due'),
    keys: [list('Ledger|Export|Home|Public|Staff|Trade'), list('Rep|Adams|Brown|Clark|Diaz|Ellis')],
  },
];

export const ENGLISH_WORDS = {
  company: list('Riverside Trading Company|Mercer Industries, Inc.|Allied Wholesale|Tri-County Co-op'),
  page: 'Page',
  date: list('Date|Posted|Due Date|Last Entry'),
  note: list('Status|Remarks|Flag'),
  notes: list('Open|Hold|Paid|On file|New'),
  balance: 'Balance',
  subtotal: list('Total|Subtotal|Sub-total|Total for @|@ total|Totals for # @|# total|* Total @|** Subtotal **|sum'),
  grand: list('Grand total|Total|Report totals|Final total|*** Total ***|Grand totals:|T O T A L|Company total'),
  total: 'Total',
  counted: list('Records printed: @|Number of records = @|@ rows selected.|(@ rows)|Total records ..... @|N = @'),
  statistics: list('Average|Highest|Lowest'),
  recap: 'Summary by',
  marks: [',', '.'],
};

export const FOREIGN = [
  {
    title: 'Umsatzliste',
    code: list('Beleg Nr|Konto'),
    name: list('Kunde|Bezeichnung'),
    names: list('Müller GmbH|Bäckerei Roth|Weiß & Co|Autohaus Süd|Krüger|Hotel Post|Stadtwerke|Lang KG'),
    count: list('Menge|Stück'),
    amounts: list('Betrag|Netto Wert|Steuer|Skonto'),
    keys: [list('Gebiet|Mitte|Nord|Ost|Süd|West'), list('Filiale|Bad Ems|Bonn|Köln|Trier|Ulm')],
    company: list('Rheinische Handels AG'),
    page: 'Seite',
    date: list('Datum'),
    note: list('Vermerk'),
    notes: list('offen|bezahlt|neu'),
    balance: 'Saldo',
    subtotal: list('Summe|Zwischensumme|Summe @|Summe # @'),
    grand: list('Gesamtsumme|Gesamt|Endsumme|Insgesamt'),
    total: 'Summe',
    counted: list('Anzahl Sätze: @|@ Zeilen ausgewählt.'),
    statistics: list('Durchschnitt|Maximum|Minimum'),
    recap: 'Übersicht nach',
    marks: ['.', ','],
  },
  {
    title: 'Journal des ventes',
    code: list('Pièce|No Facture'),
    name: list('Client|Libellé'),
    names: list('Café du Port|Dupré SA|Éts Martin|Garage Léon|Hôtel Bleu|Lefèvre|Maison Roux|Vidal et Fils'),
    count: list('Qté|Unités'),
    amounts: list('Montant HT|TVA|Remise|Montant TTC'),
    keys: [list('Secteur|Centre|Est|Nord|Ouest|Sud'), list('Agence|Caen|Le Mans|Lyon|Nîmes|Pau')],
    company: list('Comptoir Général du Rhône'),
    page: 'Page',
    date: list('Date|Échéance'),
    note: list('État'),
    notes: list('réglé|en cours|litige'),
    balance: 'Solde',
    subtotal: list('Sous-total|Total @|Total # @|Cumul @'),
    grand: list('Total général|Totaux|Cumul général'),
    total: 'Total',
    counted: list('Nombre de lignes : @|(@ lignes)'),
    statistics: list('Moyenne|Maximum|Minimum'),
    recap: 'Récapitulatif par',
    marks: ['', ','],
  },
  {
    title: 'Listado de cobros',
    code: list('Recibo|Núm Cuenta'),
    name: list('Nombre|Cliente'),
    names: list('Álvarez, José|Bodegas Paz|Díaz e Hijos|El Faro|Muñoz|Pérez, Ana|Talleres Gil|Viña Sol'),
    count: list('Cantidad|Uds'),
    amounts: list('Importe|Base Imponible|IVA|Descuento'),
    keys: [list('Zona|Centro|Este|Norte|Oeste|Sur'), list('Sucursal|Cádiz|La Paz|León|Lugo|Vigo')],
    company: list('Distribuciones del Sur S.A.'),
    page: 'Hoja',
    date: list('Fecha'),
    note: list('Estado'),
    notes: list('pagado|en curso|nuevo'),
    balance: 'Saldo',
    subtotal: list('Suma|Subtotal|Total # @|Suma @'),
    grand: list('Total general|Suma total|Totales'),
    total: 'Total',
    counted: list('Total registros: @|@ filas seleccionadas.'),
    statistics: list('Promedio|Máximo|Mínimo'),
    recap: 'Resumen por',
    marks: ['.', ','],
  },
];

export const ABBREVIATED = {
  subtotal: list('Subtot|Sub tot.|Tot @|# ttl|S/total'),
  grand: list('Gr tot|Tot.|Grnd ttl'),
};
export const TAILS = list(
  'north annex|second site|by special order|as agreed in May|old stock|care of the main office',
);
export const STREETS = list('12 High St|4 Mill Lane|880 Lake Shore Dr|Unit 7, Dock Rd|31 Elm Ave|PO Box 19');
export const TOWNS = list('Dayton|Fort Wayne|Leeds|Salem|St Paul|York');

/** What else a file holds, around its largest table. */
export const OTHER_TEXT = [
  {
    before: ['SQL> select sysdate from dual;', '', 'SYSDATE', '---------', '31-MAR-19', '', 'SQL> @monthly', ''],
    after: ['', 'SQL> spool off'],
  },
  {
    before: [
      'SELECTION    FROM      TO',
      '---------    ------    ------',
      'PERIOD       201901    201903',
      'COMPANY      01        09',
      '',
      '',
    ],
    after: [],
  },
  {
    before: [],
    after: [
      '',
      '',
      'REJECTED INPUT',
      '',
      'CARD   REASON',
      '----   --------------',
      '  17   BAD DATE',
      '  52   UNKNOWN CODE',
      '  53   DUPLICATE',
    ],
  },
  {
    before: [
      'This listing shows the entries posted up to the end of the period. Please',
      'send any corrections to the accounts office within ten days.',
      '',
    ],
    after: [
      '',
      '',
      'Currency     Rate',
      '--------   ------',
      'EUR        1.1235',
      'GBP        1.3040',
      'CHF        1.0045',
    ],
  },
];
