/** `16.1 km` in the short form and `16.08 kilometres` in the long; below a kilometre, `640 m` and `640 metres`. */
export function formatLength(metres: number, form: 'short' | 'long' = 'short'): string {
  const whole = Math.round(metres);
  const inMetres = Math.abs(whole) < 1000;
  const amount = inMetres ? whole : Number((metres / 1000).toFixed(form === 'long' ? 2 : 1));
  if (form === 'short') return `${amount} ${inMetres ? 'm' : 'km'}`;
  return `${amount} ${inMetres ? 'metre' : 'kilometre'}${Math.abs(amount) === 1 ? '' : 's'}`;
}
