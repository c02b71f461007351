import { postern } from '../../lib/postern.ts';

export default async function Admin() {
  const { session } = await postern.requireAuth({ role: ['owner', 'admin'] });

  return (
    <>
      <h1>Admin</h1>
      <p>In this organization you may: {session.permissions.join(', ')}.</p>
    </>
  );
}
