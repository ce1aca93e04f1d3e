"use client";

import { useState, type ReactElement } from "react";
import * as z from "zod";

import { Modal } from "./modal";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ id: z.int(), name: z.string().min(1), stock: z.int().min(0) });
type Product = z.output<typeof schema>;

const stored: Product[] = [
  { id: 1, name: "Notebook", stock: 40 },
  { id: 2, name: "Pencil", stock: 250 },
];

export default function DialogRecordsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const [products, setProducts] = useState(stored);
  const [edited, setEdited] = useState<Product>();

  function save(product: Product): void {
    onSubmit(product);
    setProducts(products.map((other) => (other.id === product.id ? product : other)));
    setEdited(undefined);
  }

  return (
    <>
      <ul className="divide-y text-sm">
        {products.map((product) => (
          <li key={product.id} className="flex items-center justify-between py-2">
            {product.name}: {product.stock}
            <Button variant="outline" onClick={() => setEdited(product)}>
              Edit <span className="sr-only">{product.name}</span>
            </Button>
          </li>
        ))}
      </ul>
      <Modal title="Edit product" open={!!edited} onOpenChange={() => setEdited(undefined)}>
        {edited && <ProductForm key={edited.id} product={edited} onSave={save} />}
      </Modal>
    </>
  );
}

function ProductForm({
  product,
  onSave,
}: {
  product: Product;
  onSave: (product: Product) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: product });

  return (
    <Form form={form} onSubmit={onSave}>
      <TextField form={form} name="name" label="Name" />
      <NumberField form={form} name="stock" label="In stock" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
