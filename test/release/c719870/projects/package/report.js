const library = await import('./library.js');
const bundlers = await import('./bundlers.js');
console.log(JSON.stringify({ ...library.default, ...bundlers.default }));
