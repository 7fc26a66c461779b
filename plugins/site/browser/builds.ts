/** Under `semap serve`, calls back after each build, and whenever the server is found again. Otherwise gives false. */
export function followBuilds(callback: () => void): boolean {
  const address = document.querySelector<HTMLMetaElement>('meta[name=semap-builds]')?.content;
  if (address) new EventSource(address).onmessage = callback;
  return address !== undefined;
}
