import type { ComponentProps } from "react";
import { Icon, type IconName } from "./Icon.js";

type Props = ComponentProps<"button"> & { icon?: IconName; look?: "plain" | "primary" | "quiet" };

export function Button({ icon, look = "plain", children, ...rest }: Props) {
  return (
    <button type="button" className={`button ${look}`} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function IconButton({
  icon,
  label,
  ...rest
}: ComponentProps<"button"> & { icon: IconName; label: string }) {
  return (
    <button type="button" className="button quiet square" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
