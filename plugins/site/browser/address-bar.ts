/** Milliseconds between changes of the address. Safari refuses one that changes more often. */
const DELAY = 350;

/** Keeps the browser's address in step with the page, in both directions. */
export class AddressBar {
  private timer = 0;

  /** `hashOf` gives what the address should end in now, or nothing to leave it. */
  constructor(
    private readonly hashOf: () => string | undefined,
    follow: (hash: string) => void,
  ) {
    // The page may have written its own address again before it hears of the new one.
    addEventListener('hashchange', ({ newURL }) => follow(new URL(newURL).hash));
  }

  saveSoon(): void {
    this.timer ||= setTimeout(() => this.save(), DELAY);
  }

  save(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    const hash = this.hashOf();
    if (hash) history.replaceState(null, '', hash);
  }
}
