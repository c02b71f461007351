import { Download } from 'lucide-react';
import { useState } from 'react';
import { useAction } from '../data/use-action.ts';
import { useOrganization } from '../data/viewer.ts';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { Problem } from '../ui/feedback/problem.tsx';
import { saveFile } from '../ui/feedback/save-file.ts';
import { Card, CardBody } from '../ui/layout/card.tsx';
import { List } from '../ui/layout/rows.tsx';
import { AuditFilters, type Chosen, filterOf } from './audit-filters.tsx';
import { csvOf } from './csv.ts';
import { EventRow } from './event-row.tsx';
import { texts } from './texts.ts';
import { type AuditEvent, MAX_EXPORTED, useAuditLog } from './use-audit-log.ts';
import { useAuditEventText } from './use-event-text.ts';

const COLUMNS = ['time', 'event', 'changes', 'actor', 'ip', 'browser', 'type', 'id'] as const;

export function AuditSection() {
  const t = useTexts(texts);
  const format = useFormat();
  const textOf = useAuditEventText();
  const { organization } = useOrganization();
  const [chosen, setChosen] = useState<Chosen>({});
  const log = useAuditLog(filterOf(chosen));
  const exporting = useAction();
  const [wasCut, setWasCut] = useState(false);
  const isFiltered = Object.values(chosen).some(Boolean);

  function cellsOf(event: AuditEvent): string[] {
    const { sentence, changes, actor } = textOf(event);
    const { createdAt, ip, userAgent, type, id } = event;
    return [createdAt, sentence, changes.join('\n'), actor, ip ?? '', userAgent ?? '', type, id];
  }

  async function exportEvents() {
    const { events, isCut } = await log.readAll();
    const header = COLUMNS.map((column) => t(column));
    const csv = csvOf([header, ...events.map(cellsOf)]);
    saveFile(`audit-log-${organization?.slug}.csv`, 'text/csv', csv);
    setWasCut(isCut);
  }

  const action = (
    <button
      type="button"
      className="pn-button"
      aria-disabled={exporting.pending}
      onClick={() => exporting.run(exportEvents)}
    >
      <Download /> {t('export')}
    </button>
  );

  return (
    <Card title={t('events')} action={action}>
      <CardBody>
        <AuditFilters chosen={chosen} onChange={setChosen} events={log.data ?? []} />
        {chosen.about && <Notice>{t('onlyAbout', chosen.about)}</Notice>}
        {isFiltered && (
          <button type="button" className="pn-button pn-start" onClick={() => setChosen({})}>
            {t('clear')}
          </button>
        )}
        <Problem error={exporting.error} />
        {wasCut && (
          <Notice tone="warning">{t('exportCut', { limit: format.number(MAX_EXPORTED) })}</Notice>
        )}
      </CardBody>
      <List of={log} empty={t(isFiltered ? 'noMatch' : 'empty')}>
        {(event) => (
          <EventRow
            key={event.id}
            event={event}
            text={textOf(event)}
            onShowAbout={(about) => setChosen({ about })}
          />
        )}
      </List>
    </Card>
  );
}
