"use strict";

const LOUPE_SIDE = 192;

function pixelAt(image, x, y) {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  context.drawImage(image, -x, -y);
  return [...context.getImageData(0, 0, 1, 1).data];
}

// The slider wipes from one picture to the other; Flip throws it from end to end.
function addWipe(viewer, expected, actual) {
  const stage = viewer.querySelector(".stage");
  const slider = viewer.querySelector(".slider");
  const button = viewer.querySelector(".flip");
  viewer.querySelector(".under").src = expected.src;
  viewer.querySelector(".over").src = actual.src;

  function update() {
    const whole = { 0: "actual", 100: "expected" }[slider.value];
    stage.style.setProperty("--split", `${slider.value}%`);
    stage.classList.toggle("flipped", Boolean(whole));
    button.textContent = whole ? `Flip: ${whole}` : "Flip";
  }
  function flip() {
    slider.value = slider.value === "100" ? 0 : 100;
    update();
  }
  slider.addEventListener("input", update);
  button.addEventListener("click", flip);
  viewer.addEventListener("keydown", (event) => event.key === "f" && flip());
  update();
}

// Returns a function that shows `image` magnified around a pixel.
function addLoupe(parent, image) {
  const figure = parent.appendChild(document.createElement("figure"));
  const [canvas, caption, readout] = ["canvas", "figcaption", "output"].map((tag) =>
    figure.appendChild(document.createElement(tag)));
  canvas.width = canvas.height = LOUPE_SIDE;
  canvas.style.imageRendering = "pixelated";
  caption.textContent = image.alt;
  const context = canvas.getContext("2d");
  context.imageSmoothingEnabled = false;
  context.strokeStyle = "#fff";

  return (x, y, zoom) => {
    const centre = LOUPE_SIDE / 2;
    context.clearRect(0, 0, LOUPE_SIDE, LOUPE_SIDE);
    context.drawImage(image, centre - x * zoom, centre - y * zoom,
                      image.naturalWidth * zoom, image.naturalHeight * zoom);
    context.strokeRect(centre - 0.5, centre - 0.5, zoom + 1, zoom + 1);
    if (image.alt !== "heat map") readout.textContent = pixelAt(image, x, y).join(" ");
  };
}

function addZoom(viewer, images, [left, top, across, down]) {
  const { naturalWidth: width, naturalHeight: height } = images.at(-1);
  const stage = viewer.querySelector(".stage");
  const select = viewer.querySelector("select");
  const loupes = images.map((image) => addLoupe(viewer.querySelector(".loupes"), image));
  let x, y;

  function moveTo(toX, toY) {
    x = Math.min(Math.max(Math.floor(toX), 0), width - 1);
    y = Math.min(Math.max(Math.floor(toY), 0), height - 1);
    const zoom = Number(select.value), side = LOUPE_SIDE / zoom;
    loupes.forEach((show) => show(x, y, zoom));
    viewer.querySelector(".position").textContent = `x ${x}, y ${y}`;
    Object.assign(viewer.querySelector(".lens").style, {
      left: `${(100 * (x - side / 2)) / width}%`, width: `${(100 * side) / width}%`,
      top: `${(100 * (y - side / 2)) / height}%`, height: `${(100 * side) / height}%`,
    });
  }
  function follow(event) {
    const box = event.currentTarget.getBoundingClientRect();
    moveTo(((event.clientX - box.left) / box.width) * width,
           ((event.clientY - box.top) / box.height) * height);
  }
  function step(event) {
    const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
    if (!(event.key in steps)) return;
    event.preventDefault();
    moveTo(x + steps[event.key][0], y + steps[event.key][1]);
  }
  const showWorst = () => moveTo(left + across / 2, top + down / 2);

  for (const target of [stage, ...images]) target.addEventListener("pointermove", follow);
  stage.addEventListener("keydown", step);
  select.addEventListener("change", () => moveTo(x, y));
  viewer.querySelector(".worst").addEventListener("click", showWorst);
  showWorst();
}

function addViewer(check) {
  const images = [...check.querySelectorAll(".views img")];
  if (!images.length || images.length === 2) return; // two without a heat map differ in size
  const viewer = document.getElementById("viewer").content.firstElementChild.cloneNode(true);
  check.querySelector(".views").after(viewer);
  addZoom(viewer, images, check.dataset.focus.split(" ").map(Number));
  if (images.length === 3) addWipe(viewer, images[0], images[1]);
  else viewer.querySelector(".compare").hidden = true;
}

function addCopyButton(accept) {
  const button = accept.querySelector("button");
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(accept.querySelector("code").textContent);
    button.textContent = "Copied";
  });
}

addEventListener("load", () => {
  document.querySelectorAll(".check").forEach(addViewer);
  document.querySelectorAll(".accept").forEach(addCopyButton);
});
