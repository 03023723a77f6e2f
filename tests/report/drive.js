// Appended to a report by tests/report/run: works its controls, and leaves TAP lines in the page.
"use strict";

addEventListener("load", () => {
  const lines = [];
  const check = (name, holds) => lines.push(`${holds ? "ok" : "not ok"} ${name}`);
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const failed = document.querySelector(".case.failed");
  const part = (selector) => failed.querySelector(selector);
  const readouts = () => all("output", part(".viewer")).map((output) => output.textContent);
  const clip = () => getComputedStyle(part(".over")).clipPath;

  check("failures come first",
        all(".badge:not(.blind)").map((badge) => badge.textContent).join() === "error,failed,missing,passed");
  check("a name stays text",
        part(".name").textContent === 'a<b> & "c".glsl' && !document.querySelector("b"));
  check("the name is quoted in the command", part("code").textContent.endsWith(`'a<b> & "c".glsl'`));
  check("expected, actual and heat map show",
        all("img", part(".views")).map((image) => `${image.alt} ${image.naturalWidth}`).join() ===
          "expected 320,actual 320,heat map 320");
  check("it needs no other file",
        all("[src], [href]").every((element) => (element.src ?? element.href).startsWith("data:")));
  check("the figures are there", /PSNR.*dB[^]*FLIP/.test(part("dl").textContent));

  check("the zoom starts on the fault", readouts()[1] === "255 0 255 255" && readouts()[0] !== readouts()[1]);
  const box = part(".stage").getBoundingClientRect();
  part(".stage").dispatchEvent(new PointerEvent("pointermove", { clientX: box.left, clientY: box.top }));
  check("the zoom follows the pointer",
        part(".position").textContent === "x 0, y 0" && readouts()[0] === readouts()[1]);
  part(".stage").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  check("the zoom follows the keys", part(".position").textContent === "x 1, y 0");
  part(".worst").click();
  check("the zoom returns to the fault", readouts()[1] === "255 0 255 255");

  part(".flip").click();
  check("a flip shows the expected picture", clip().includes("100%"));
  part(".flip").click();
  check("another shows the actual one", /inset\(0px( 0px 0px 0%)?\)/.test(clip()));
  part(".slider").value = 30;
  part(".slider").dispatchEvent(new Event("input"));
  check("the slider moves the divider", clip().includes("30%"));

  const log = document.body.appendChild(document.createElement("pre"));
  log.textContent = `\n${lines.join("\n")}\nfinished\n`;
});
