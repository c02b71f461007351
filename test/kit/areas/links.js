import {
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  REQUEST_RESET,
  RESEND_VERIFICATION,
  SIGN_UP,
} from '../people.js';

/** Each of these gives the mail, with its `link`, its `token` and whom it is `to`. */
export async function verificationMail(postern, email = newEmail()) {
  await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  return postern.mail.take(email, /Verify/);
}

/** The link that is resent to an address that was signed up twice, with different passwords. */
export async function contestedMail(postern, email = newEmail()) {
  await verificationMail(postern, email);
  await postern.api.get(SIGN_UP, { input: { email, password: `${PASSWORD} again` } });
  await postern.mail.take(email, /Verify/);
  await postern.api.get(RESEND_VERIFICATION, { input: { email } });
  return postern.mail.take(email, /Verify/);
}

export async function resetMail(postern) {
  const person = await newPerson(postern);
  await postern.api.get(REQUEST_RESET, { input: { email: person.email } });
  return { ...(await postern.mail.take(person.email, /Reset/)), person };
}

export async function emailChangeMail(postern, email = newEmail()) {
  const person = await newPerson(postern);
  await person.get(REQUEST_EMAIL_CHANGE, { input: { email } });
  return { ...(await postern.mail.take(email, /Confirm/)), person };
}

/** Submits the form of the page at `link`, as a browser would. */
export async function submitPage(link, fields = {}) {
  const response = await fetch(link, { method: 'POST', body: new URLSearchParams(fields) });
  return { status: response.status, headers: response.headers, text: await response.text() };
}
