// Made-up orders, and a report on them, for the demos.

export interface Order {
  number: number;
  customer: string;
  phone: string;
  product: string;
  quantity: number;
  price: number;
  /** As `2027-01-31`. */
  due: string;
  shipped: boolean;
}

export const CUSTOMERS = [
  'Alder Marine',
  'Bluefin Cycles',
  'Copperleaf Café',
  'Dunmore Joinery',
  'Eastgate Rail',
  'Fjord Outfitters',
  'Granite Peak Tools',
  'Harbour Lights',
];

const PRICES = {
  'Brass hinge': 4.2,
  'Cable drum': 86,
  'Deck cleat': 12.75,
  'Hex bolts': 9.4,
  'Oak dowel': 1.15,
  'Pulley block': 31.5,
  'Steel bracket': 6.8,
};

export const PRODUCTS = Object.keys(PRICES);

export const totalOf = (order: Order): number => order.quantity * order.price;

const dollars = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' });

export const money = (amount: number): string => dollars.format(amount);

/** The same order for the same index, so that any number of them can be made on demand. */
export function sampleOrder(index: number): Order {
  const mixed = Math.imul(index + 7, 2654435761) >>> 9;
  const customer = mixed % CUSTOMERS.length;
  const [product, price] = Object.entries(PRICES)[(mixed >> 3) % PRODUCTS.length];
  return {
    number: 1001 + index,
    customer: CUSTOMERS[customer],
    phone: `(415) 555-01${10 + customer * 11}`,
    product,
    quantity: 5 + ((mixed >> 6) % 48) * 5,
    price,
    due: new Date(Date.UTC(2027, 0, 4 + ((index >> 1) % 360))).toISOString().slice(0, 10),
    shipped: mixed % 7 < 2,
  };
}

export const sampleOrders = (count: number): Order[] => Array.from({ length: count }, (_, index) => sampleOrder(index));

/** The parts of the report that stay still while the rest scrolls. */
export const REPORT_LAYOUT = { titleRows: 1, headingRows: 2, headingCols: 20 };

/** Each customer's orders, with a column for each product. */
export function salesReport(orders: readonly Order[]): string {
  const line = (name: string, cells: string[]): string =>
    name.padEnd(20) + cells.map((cell) => cell.padStart(15)).join('');
  const sales = (name: string, some: readonly Order[]): string => {
    const groups = [...PRODUCTS.map((product) => some.filter((order) => order.product === product)), some];
    const sums = groups.map((group) => group.reduce((sum, order) => sum + totalOf(order), 0));
    return line(
      name,
      sums.map((sum) => (sum ? money(sum) : '-')),
    );
  };
  const heading = line('Customer', [...PRODUCTS, 'Total']);
  const sections = [...new Set(orders.map((order) => order.customer))].sort().flatMap((customer) => {
    const own = orders.filter((order) => order.customer === customer);
    return [sales(customer, own), ...own.map((order) => sales(`  order ${order.number}`, [order])), ''];
  });
  return [
    'Sales by customer and product',
    heading,
    '-'.repeat(heading.length),
    ...sections,
    sales('All', orders),
    '',
  ].join('\n');
}
