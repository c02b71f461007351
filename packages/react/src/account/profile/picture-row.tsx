import type { UserFragment } from '@postern/client';
import { useRef } from 'react';
import { useAction } from '../../data/use-action.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Problem, ScreenError } from '../../ui/feedback/problem.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Row } from '../../ui/layout/rows.tsx';
import { UserAvatar } from '../person.tsx';
import { texts } from '../texts.ts';

const MAX_MEGABYTES = 20;

export function PictureRow({ user }: { user: UserFragment }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const { run, pending, error } = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const chooser = useRef<HTMLButtonElement>(null);

  async function upload(image: File) {
    // Postern would refuse it too, but only after a long upload.
    if (image.size > MAX_MEGABYTES * 2 ** 20) {
      throw new ScreenError(t('pictureTooLarge', { size: MAX_MEGABYTES }));
    }
    await api.uploadAvatar({ image });
    toast(t('pictureSaved'));
  }

  async function remove() {
    await api.removeAvatar();
    chooser.current?.focus();
    toast(t('pictureRemoved'));
  }

  return (
    <Row
      icon={<UserAvatar user={user} />}
      title={t('picture')}
      detail={pending ? t('saving') : t('pictureHint', { size: MAX_MEGABYTES })}
      below={<Problem error={error} />}
    >
      <input
        ref={picker}
        hidden
        type="file"
        accept="image/jpeg,image/png,image/webp"
        onChange={({ currentTarget: input }) => {
          const image = input.files?.[0];
          // Otherwise choosing the same file after a failure would be no change.
          input.value = '';
          if (image) void run(() => upload(image));
        }}
      />
      <button
        ref={chooser}
        type="button"
        className="pn-button"
        aria-disabled={pending}
        onClick={() => pending || picker.current?.click()}
      >
        {t(user.avatarUrl ? 'replacePicture' : 'uploadPicture')}
      </button>
      {user.avatarUrl && (
        <button
          type="button"
          className="pn-button pn-danger"
          aria-disabled={pending}
          onClick={() => run(remove)}
        >
          {t('remove')}
        </button>
      )}
    </Row>
  );
}
