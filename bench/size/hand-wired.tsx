import { zodResolver } from "@hookform/resolvers/zod";
import { useId, useState, type ReactElement, type ReactNode } from "react";
import { Controller, useForm, type FieldError } from "react-hook-form";

import { cn } from "@/lib/utils";
import type { SignInFormProps } from "@/registry/formwork/blocks/sign-in-form/sign-in-form";
import { signInSchema, type SignIn } from "@/registry/formwork/blocks/sign-in-form/sign-in-schema";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Checkbox } from "@/registry/formwork/components/form/controls/checkbox";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Input } from "@/registry/formwork/components/form/controls/input";
import { Label } from "@/registry/formwork/components/form/controls/label";

interface RowProps {
  label: string;
  error?: FieldError;
  required?: boolean;
  inline?: boolean;
  children: (props: object) => ReactNode;
}

function Row({ label, error, required, inline, children }: RowProps): ReactElement {
  const id = useId();
  const caption = (
    <Label htmlFor={id} className="w-fit">
      {label}
      {required && (
        <span
          aria-hidden
          data-mark="*"
          className="ms-0.5 text-destructive after:content-[attr(data-mark)]"
        />
      )}
    </Label>
  );
  return (
    <div
      data-slot="field"
      data-invalid={!!error || undefined}
      className={cn(
        "relative grid min-w-0 grid-cols-1 content-start gap-2",
        inline && "grid-cols-[auto_1fr] items-center gap-y-1",
      )}
    >
      {!inline && caption}
      {children({
        id,
        "aria-required": required,
        "aria-invalid": !!error,
        "aria-describedby": `${id}-notes`,
      })}
      {inline && caption}
      <div
        id={`${id}-notes`}
        className="-col-end-1 grid gap-1 text-sm wrap-anywhere text-muted-foreground empty:hidden"
      >
        {error && (
          <p data-slot="field-error" className="text-destructive">
            {error.message}
          </p>
        )}
      </div>
    </div>
  );
}

const eye = "M2 12q4-7 10-7t10 7q-4 7-10 7T2 12m7 0a3 3 0 106 0 3 3 0 10-6 0";

/** The sign-in block wired with `Controller` and `zodResolver`: the same schema, controls and look. */
export function SignInForm({ onSubmit, className }: SignInFormProps): ReactElement {
  const form = useForm({
    resolver: zodResolver(signInSchema),
    defaultValues: { email: "", password: "", remember: false },
  });
  const { errors, isSubmitting } = form.formState;
  const [isShown, setShown] = useState(false);

  async function submit(data: SignIn): Promise<void> {
    try {
      await onSubmit(data);
    } catch (error) {
      console.error(error);
      form.setError("root", {
        message: "Something went wrong. Your answers are still here, so try again.",
      });
    }
  }

  return (
    <form
      noValidate
      className={cn("relative grid grid-cols-1 gap-5", className)}
      onSubmit={form.handleSubmit(submit)}
    >
      {errors.root && (
        <div
          role="alert"
          className="grid gap-1 rounded-md border border-destructive/50 px-4 py-3 text-sm wrap-anywhere text-destructive"
        >
          {errors.root.message}
        </div>
      )}
      <Controller
        control={form.control}
        name="email"
        render={({ field, fieldState }) => (
          <Row label="Email" required error={fieldState.error}>
            {(props) => <Input type="email" autoComplete="username" {...field} {...props} />}
          </Row>
        )}
      />
      <Controller
        control={form.control}
        name="password"
        render={({ field, fieldState }) => (
          <Row label="Password" required error={fieldState.error}>
            {(props) => (
              <div className="relative">
                <Input
                  type={isShown ? "text" : "password"}
                  spellCheck={false}
                  autoCapitalize="none"
                  autoComplete="current-password"
                  className="pe-10"
                  {...field}
                  {...props}
                />
                <Button
                  variant="ghost"
                  size="icon"
                  className="absolute end-1 top-1/2 size-7 -translate-y-1/2 text-muted-foreground"
                  onClick={() => setShown(!isShown)}
                >
                  <Icon d={isShown ? `${eye}M4 4l16 16` : eye} />
                  <span className="sr-only">{isShown ? "Hide password" : "Show password"}</span>
                </Button>
              </div>
            )}
          </Row>
        )}
      />
      <Controller
        control={form.control}
        name="remember"
        render={({ field: { value, ...field }, fieldState }) => (
          <Row label="Keep me signed in" inline error={fieldState.error}>
            {(props) => <Checkbox checked={value} {...field} {...props} />}
          </Row>
        )}
      />
      <Button type="submit" aria-disabled={isSubmitting} aria-busy={isSubmitting}>
        {isSubmitting && (
          <span
            aria-hidden
            className="size-4 animate-spin rounded-full border-2 border-current border-t-transparent"
          />
        )}
        Sign in
      </Button>
    </form>
  );
}
