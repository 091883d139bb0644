const paint = (code: number) => (text: string) => (inColour() ? `\u001b[${code}m${text}\u001b[0m` : text);

const inColour = (): boolean =>
  process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export const bold = paint(1);
export const dim = paint(2);
export const red = paint(31);
export const green = paint(32);
export const yellow = paint(33);

export function printJson(report: unknown): void {
  console.log(JSON.stringify(report, null, 2));
}
