import * as fields from "./all-fields";

/** The field of one row of `cases`, with that row's props. */
export function CaseField({ row, ...props }) {
  const Field = fields[row.field];
  const cell = ({ name }) => <fields.TextField form={props.form} name={`${name}.tree`} />;
  const columns = row.field === "TableField" && { columns: [{ header: "Tree", cell }] };
  return <Field {...row.props} {...columns} {...props} />;
}
