"use client";

import { useEffect, useState } from "react";
import { useFormStatus } from "react-dom";

export function Status() {
  const [isLive, setLive] = useState(false);
  useEffect(() => void setTimeout(setLive, 0, true), []);
  const { pending } = useFormStatus();
  return <p>{pending ? "Pending" : isLive && "Idle"}</p>;
}
