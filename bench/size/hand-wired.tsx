import { zodResolver } from "@hookform/resolvers/zod";
import { useId, useState, type ReactElement, type ReactNode } from "react";
import { Controller, useForm, type FieldError } from "react-hook-form";

import type { SignInFormProps } from "@/registry/formwork/blocks/sign-in-form/sign-in-form";
import { signInSchema } from "@/registry/formwork/blocks/sign-in-form/sign-in-schema";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Checkbox } from "@/registry/formwork/components/form/controls/checkbox";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Input } from "@/registry/formwork/components/form/controls/input";
import { Label } from "@/registry/formwork/components/form/controls/label";

interface RowProps {
  label: string;
  error?: FieldError;
  children: (props: { id: string; "aria-invalid": boolean; "aria-describedby": string }) => ReactNode;
}

function Row({ label, error, children }: RowProps): ReactElement {
  const id = useId();
  return (
    <div data-slot="field" data-invalid={!!error} className="relative grid gap-2">
      <Label htmlFor={id}>{label}</Label>
      {children({ id, "aria-invalid": !!error, "aria-describedby": `${id}-error` })}
      <p id={`${id}-error`} className="text-sm text-destructive empty:hidden">
        {error?.message}
      </p>
    </div>
  );
}

/** The sign-in block as shadcn's guide to react-hook-form would wire it, on the same controls. */
export function SignInForm({ onSubmit }: SignInFormProps): ReactElement {
  const form = useForm({ resolver: zodResolver(signInSchema), defaultValues: { email: "", password: "", remember: false } });
  const [isShown, setShown] = useState(false);

  return (
    <form noValidate className="grid gap-5" onSubmit={form.handleSubmit(onSubmit)}>
      <Controller control={form.control} name="email" render={({ field, fieldState }) => (
        <Row label="Email" error={fieldState.error}>{(props) => <Input type="email" autoComplete="username" {...field} {...props} />}</Row>
      )} />
      <Controller control={form.control} name="password" render={({ field, fieldState }) => (
        <Row label="Password" error={fieldState.error}>{(props) => (
          <div className="relative">
            <Input type={isShown ? "text" : "password"} autoComplete="current-password" className="pe-10" {...field} {...props} />
            <Button variant="ghost" size="icon" className="absolute end-1 top-1/2 size-7 -translate-y-1/2" aria-label={isShown ? "Hide password" : "Show password"} onClick={() => setShown(!isShown)}>
              <Icon d="M2 12q4-7 10-7t10 7q-4 7-10 7T2 12m7 0a3 3 0 106 0 3 3 0 10-6 0" />
            </Button>
          </div>
        )}</Row>
      )} />
      <Controller control={form.control} name="remember" render={({ field: { value, ...field }, fieldState }) => (
        <Row label="Keep me signed in" error={fieldState.error}>{(props) => <Checkbox checked={value} {...field} {...props} />}</Row>
      )} />
      <Button type="submit" disabled={form.formState.isSubmitting}>Sign in</Button>
    </form>
  );
}
