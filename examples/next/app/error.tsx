'use client';

export default function Failed() {
  return (
    <>
      <h1>That did not work</h1>
      <button type="button" onClick={() => location.reload()}>
        Try again
      </button>
    </>
  );
}
