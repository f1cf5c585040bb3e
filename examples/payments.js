// Hover any number, operator or method name. Each underlined spot explains itself.
const MERCHANT_ID = 969697942212579348;
const FEE_RATE = 0.029;
const NO_LIMIT = 1e400;
const TOKEN_SUPPLY = BigInt(1e27);

function charge(form) {
  const amount = parseFloat(form.amount);
  if (amount === NaN || amount > NO_LIMIT) throw new Error("Enter an amount.");
  const cents = Math.round(amount * 100);
  return { merchant: MERCHANT_ID, cents, fee: Math.round(cents * FEE_RATE) };
}

module.exports = { charge, TOKEN_SUPPLY };
