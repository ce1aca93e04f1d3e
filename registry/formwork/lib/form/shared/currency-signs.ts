const EVERYDAY_SIGNS: Record<string, string[] | undefined> = {
  CNY: ["元", "RMB"],
  EUR: ["euro", "euros"],
  IDR: ["Rp."],
  INR: ["Rs."],
  JPY: ["円"],
  KRW: ["원"],
  RUB: ["руб.", "р."],
  TRY: ["TL"],
  UAH: ["грн."],
  USD: ["dollar", "dollars"],
  VND: ["đ"],
};

/** The ways to write a currency: by its code, as a locale does, and as its own country does. */
export function listCurrencySigns(currency: string, locale: string): string[] {
  const code = currency.toUpperCase();
  const country = code.slice(0, 2);
  const home = `${new Intl.Locale(`und-${country}`).maximize().language}-${country}`;
  const narrow = getCurrencySign(code, locale, "narrowSymbol");
  return [
    code,
    narrow,
    country + narrow,
    ...[locale, home, "en"].map((writer) => getCurrencySign(code, writer)),
    // People and spreadsheets write these, and Intl does not.
    ...(EVERYDAY_SIGNS[code] ?? []),
  ];
}

/** The sign that a locale shows with a currency, such as "US$". */
function getCurrencySign(
  currency: string,
  locale: string,
  currencyDisplay: "symbol" | "narrowSymbol" = "symbol",
): string {
  const format = new Intl.NumberFormat(locale, { style: "currency", currency, currencyDisplay });
  return format.formatToParts(1).find(({ type }) => type === "currency")!.value;
}
