import { useUser } from '../../data/viewer.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Rows } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { EmailCard } from './email-card.tsx';
import { LanguageRow } from './language-row.tsx';
import { NameRow } from './name-row.tsx';
import { PictureRow } from './picture-row.tsx';

export function ProfileSection() {
  const t = useTexts(texts);
  const { user, ...state } = useUser();

  return (
    <WhenLoaded of={{ ...state, data: user ?? undefined }}>
      {(loaded) => (
        <>
          <Card title={t('aboutYou')}>
            <Rows>
              <PictureRow user={loaded} />
              <NameRow user={loaded} />
              <LanguageRow user={loaded} />
            </Rows>
          </Card>
          <EmailCard user={loaded} />
        </>
      )}
    </WhenLoaded>
  );
}
