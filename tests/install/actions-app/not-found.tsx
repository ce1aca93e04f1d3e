export default function Page() {
  return <h1>Missing</h1>;
}
