import { useQuery } from '@apollo/client/react';
import { useState } from 'react';
import {
  AuditLogDocument,
  type EventFragment,
  MemberNameDocument,
} from '../generated/operations.ts';
import { useOrganization, useViewer } from '../shell/viewer.ts';
import { ShowMore } from '../ui/buttons.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Pending } from '../ui/problem.tsx';
import { Rows } from '../ui/rows.tsx';
import { EVENT_GROUPS, EventRow } from './event-row.tsx';

const FILTERS = ['member', 'invitation', 'role', 'api_key', 'organization', 'session'];
const OTHER_ACTORS = {
  ANONYMOUS: 'someone signed out',
  API_KEY: 'an API key',
  OPERATOR: 'an operator',
};

export function AuditLogPage() {
  const { id: organizationId, name } = useOrganization();
  const [group, setGroup] = useState('');
  const { data, error, fetchMore } = useQuery(AuditLogDocument, {
    variables: { organizationId, filter: group ? { types: [`${group}.*`] } : undefined },
  });

  return (
    <Page title="Audit log" lead={`Every change in ${name}, newest first.`}>
      <Card
        title="Events"
        action={
          <select
            aria-label="Kind of event"
            value={group}
            onChange={({ target }) => setGroup(target.value)}
          >
            <option value="">All events</option>
            {FILTERS.map((key) => (
              <option key={key} value={key}>
                {EVENT_GROUPS[key]?.name} events
              </option>
            ))}
          </select>
        }
      >
        {data ? (
          <>
            <Rows empty="Nothing of this kind has happened.">
              {data.auditEvents.nodes.map((event) => (
                <EventRow key={event.id} event={event} who={<Who {...event} />} />
              ))}
            </Rows>
            <ShowMore pageInfo={data.auditEvents.pageInfo} fetchMore={fetchMore} />
          </>
        ) : (
          <Pending error={error} />
        )}
      </Card>
    </Page>
  );
}

function Who({ actorType, actorId, userId }: EventFragment) {
  const subject = userId && <MemberName userId={userId} />;
  // A user who signs in or joins has no session yet, so the event's actor is anonymous.
  if (subject && (userId === actorId || actorType === 'ANONYMOUS')) return subject;

  return (
    <>
      {subject ? <>{subject}, by </> : 'By '}
      {actorType === 'USER' ? actorId && <MemberName userId={actorId} /> : OTHER_ACTORS[actorType]}
    </>
  );
}

/**
 * Looks up a member's name, since events contain only ids. Apollo fetches each member once, however
 * often they appear.
 */
function MemberName({ userId }: { userId: string }) {
  const { data } = useQuery(MemberNameDocument, {
    variables: { organizationId: useOrganization().id, userId },
    fetchPolicy: 'cache-first',
    skip: !useViewer().can('members.read'),
  });
  const member = data?.organization?.member;

  return member?.displayName ?? member?.email ?? `user …${userId.slice(-6)}`;
}
