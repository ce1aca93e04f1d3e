import Link from "next/link";

export default function Done() {
  return (
    <>
      <h1>Done</h1>
      <Link href="/">Back to ours</Link>
      <Link href="/plain">Back to plain</Link>
    </>
  );
}
