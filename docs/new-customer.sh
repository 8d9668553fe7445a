#!/bin/sh
# Takes the details of new customers, and adds each to a file of tab-separated lines.
# Usage: sh new-customer.sh [FILE]
set -eu

file=${1:-customers.tsv}
spec='{
  "title": "Account",
  "fields": [
    { "name": "phone", "label": "Phone", "mask": "(999) 999-9999", "required": true },
    { "name": "zip", "label": "ZIP code", "mask": "9{5}[-9{4}]", "hint": "the last four are optional" },
    { "name": "since", "label": "First order", "mask": "date:mm/dd/yyyy", "min": "1990-01-01" },
    { "name": "credit", "label": "Credit limit", "mask": "num:$999,999.99", "default": "2500", "max": 50000 },
    { "name": "terms", "label": "Terms", "choices": ["Net 30", "Net 60", "Prepaid"] },
    { "name": "exempt", "label": "Tax exempt", "type": "checkbox" }
  ]
}'

while :; do
  # Esc makes a prompt exit with 1, and set -e then ends the script.
  name=$(mullion ask 'Customer name' --mask x --required)
  region=$(mullion choose --title 'Region' North South East West)

  # In two steps, because eval would hide the exit code.
  answers=$(printf '%s' "$spec" | mullion form - --format sh)
  eval "$answers"

  if mullion confirm "Add $name to $file?"; then
    printf '%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n' \
      "$name" "$region" "$phone" "$zip" "$since" "$credit" "$terms" "$exempt" >>"$file"
  fi
  mullion confirm 'Another customer?' --default no || break
done
