export const number = (value: number): string => value.toLocaleString('en-US');

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}
