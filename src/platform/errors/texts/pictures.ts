import { defineTexts } from '../../languages/define-texts.ts';

export const pictures = defineTexts('errors', {
  pictureEmpty: 'The file is empty.',
  pictureUnknown: 'The file is not a known image. Send a JPEG, PNG or WebP.',
  pictureFormat: '{format} files are not accepted. Send a JPEG, PNG or WebP.',
  pictureDamaged: 'The {format} file is damaged or incomplete.',
  pictureUnreadable: 'The picture could not be read. Try again in a moment.',
  picturePixels: 'Must have at most {max} pixels, and has {size}. Scale it down.',
  pictureSide: 'Must have at most {max} pixels on a side, and has {size}. Scale it down.',
  pictureProgressive:
    'Must have at most {max} pixels when progressive or interlaced, and has {size}. Scale it down, or save it as a JPEG that is not progressive.',
  pictureMemory:
    'Must take at most {max} of memory to decode, and this one of {size} would take {needed}. Scale it down, or save it as a JPEG that is not progressive.',
  pictureScans: 'Must have at most {max} scans, where a photo has about 10.',
  pictureTookMemory:
    'Took over {max} of memory to decode. Save it again as a JPEG, without its metadata.',
  pictureTookTime:
    'Took over {max} seconds to decode. Scale it down, or save it as a JPEG that is not progressive.',
});
