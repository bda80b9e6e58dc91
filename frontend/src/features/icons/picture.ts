import { problemAt } from '../../lib/forms/submission.svelte';

// docs/editor.md states these limits.
const most = { bytes: 40 << 20, side: 16_384 };

/** Even pure noise of this size is a PNG that the server takes. */
const sentSide = 240;

const pngJpegOrWebP = /^(\x89PNG|\xff\xd8\xff|RIFF....WEBP)/s;

const refusal = (words: string) => problemAt('uploadedIcon', words);

/** The picture, upright and small enough to send. Of any other file, enough for the server to refuse it. */
export async function scaledDown(file: File): Promise<Blob> {
  const start = file.slice(0, 16);
  const signature = String.fromCharCode(...new Uint8Array(await start.arrayBuffer()));
  if (!pngJpegOrWebP.test(signature)) return start;
  if (file.size > most.bytes) throw refusal(`The file is larger than ${most.bytes >> 20} MB.`);

  const picture = await createImageBitmap(file).catch(() => {
    throw refusal('That picture cannot be read. It may be damaged, incomplete or far too large.');
  });
  try {
    return await redrawn(picture);
  } finally {
    picture.close();
  }
}

function redrawn(picture: ImageBitmap): Promise<Blob> {
  const { width, height } = picture;
  if (Math.max(width, height) > most.side) {
    throw refusal(`The picture has ${width} × ${height} pixels. Use at most ${most.side} a side.`);
  }
  const scale = Math.min(1, sentSide / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext('2d');
  if (!context) throw refusal('This browser cannot scale a picture.');
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
