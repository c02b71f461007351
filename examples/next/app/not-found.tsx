export default function NotFound() {
  return (
    <>
      <h1>Nothing here</h1>
      <p>This page does not exist, or it needs an organization that you own or administer.</p>
    </>
  );
}
