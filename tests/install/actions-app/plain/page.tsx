import { plain } from "../actions";
import { Status } from "../status";

export default function Plain() {
  return (
    <form action={plain}>
      <input name="outcome" aria-label="Outcome" />
      <input name="senha" aria-label="Password" type="password" />
      <button>Send</button>
      <Status />
    </form>
  );
}
