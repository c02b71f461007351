/** A person's grants to a client, oldest first. */
export function grantsOf(postern, person, client) {
  return postern.sql('select * from sessions where user_id = $1 and client_id = $2 order by id', [
    person.id,
    client.id,
  ]);
}

export function consentsOf(postern, person) {
  return postern.sql('select * from oauth_consents where user_id = $1 order by id', [person.id]);
}

export async function lastOrganizationOf(postern, person, client) {
  return (await grantsOf(postern, person, client)).at(-1).organization_id;
}
