import all, { sheets } from 'virtual:semap';

globalThis.sheets = all === sheets ? sheets : undefined;
