import assert from "node:assert/strict";
import { test } from "node:test";
import { Draft } from "../../../samples/clients/web/draft.js";

// Each edit is the textarea's text after it, with | at the caret.
for (const [name, text, edits, expected] of /** @type {[string, string, string[], string][]} */ ([
  ["a new line gets the usual end", "a\nb\r\nc\r\n", ["a\nb\n|\nc\n"], "a\nb\r\n\r\nc\r\n"],
  ["lines between two edits keep theirs", "a\r\nb\nc\rd\r\n", ["A|\nb\nc\nd\n", "A\nb\nc\nD|\n"], "A\r\nb\nc\rD\r\n"],
  ["the caret tells like lines apart", "x\r\nx\nx\r", ["x\n|x\n"], "x\r\nx\r"],
  ["undoing all brings the old ends back", "a\r\nb\nc\r\n", ["a\n|c\n", "a\nb\n|c\n"], "a\r\nb\nc\r\n"],
  ["an emptied line does not join a lone CR", "a\rb\nc", ["a\n|\nc"], "a\r\r\nc"],
])) {
  test(name, () => {
    const draft = new Draft(text);
    edits.forEach((edit) => draft.edit(edit.replace("|", ""), edit.indexOf("|")));
    assert.equal(draft.text, expected);
  });
}

test("what is typed during a save stays unsaved", async () => {
  const draft = new Draft("");
  draft.edit("a", 1);
  await draft.save(async () => draft.edit("ab", 2));
  assert.equal(draft.isDirty, true);
  draft.edit("a", 1);
  assert.equal(draft.isDirty, false);
});
