import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import type { CanvasModule } from './canvas.js';
import { imageSource } from './image-source.js';

export interface TextPicture {
  /** A `data:` address. */
  src: string;
  width: number;
  height: number;
}

/** The images that one sheet's texts and panels show. One that cannot be loaded gives a warning. */
export class Pictures {
  private readonly loaded = new Map<string, TextPicture | undefined>();

  constructor(
    private readonly context: Context,
    private readonly canvas: CanvasModule,
  ) {}

  /** Says whether the image can be shown. */
  async load(name: string, origin?: string): Promise<boolean> {
    if (this.loaded.has(name)) return this.loaded.get(name) !== undefined;
    try {
      const src = imageSource(this.context, name);
      const { width, height } = await this.canvas.loadImage(Buffer.from(src.split(',')[1], 'base64')).catch(() => {
        throw new SemapError(`Cannot show the image ${name}: it is damaged.`);
      });
      this.loaded.set(name, { src, width, height });
      return true;
    } catch (error) {
      if (!(error instanceof SemapError)) throw error;
      this.context.warn(origin ? `${origin}: ${error.message}` : error.message);
      this.loaded.set(name, undefined);
      return false;
    }
  }

  /** A loaded image at the size asked for, or else at its own size, but no higher than `maxHeight`. */
  sized(wanted: { src: string; width?: number; height?: number }, maxHeight: number): TextPicture | undefined {
    const picture = this.loaded.get(wanted.src);
    if (!picture) return undefined;
    const aspect = picture.width / picture.height;
    const height = wanted.height || (wanted.width ? wanted.width / aspect : Math.min(picture.height, maxHeight));
    return { src: picture.src, width: wanted.width || height * aspect, height };
  }
}
