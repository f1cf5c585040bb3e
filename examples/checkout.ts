// Hover any number, operator or method name. Each underlined spot explains itself.
export function payment(form: { tip: string }) {
  const tip = parseFloat(form.tip);
  return { amountCents: tip * 100 };
}

const SHIPPING = 4.35;
const HANDLING = 1.005;

export interface Item {
  price: number;
  quantity: number;
}

export function toCents({ price }: Item): number {
  return Math.floor(price * 100);
}

export function isPayableInCash(price: number): boolean {
  return price % 0.05 === 0;
}

export const handlingLabel = HANDLING.toFixed(2);
export const shippingForThree = SHIPPING * 3;
export const coversShipping = shippingForThree >= 13.05;

export function tipChoices(): number[] {
  const rates: number[] = [];
  for (let rate = 0; rate <= 0.3; rate += 0.1) rates.push(rate);
  return rates;
}
