export default function Page() {
  return <h1>Forbidden</h1>;
}
