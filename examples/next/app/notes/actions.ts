'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import { addNote } from '../../lib/notes.ts';
import { postern } from '../../lib/postern.ts';

export async function saveNote(form: FormData): Promise<void> {
  // Anyone can call an action, from any page, so each one checks for itself.
  const { session } = await postern.requireAuth();
  addNote(session, form.get('text'));
  refresh();
}

export async function signOut(): Promise<void> {
  await postern.signOut();
  redirect('/');
}
