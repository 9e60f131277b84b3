const slack = 5; // pixels that a click may move

/** Turns the wheel, drags and pinches into moves of a camera, and tells of clicks and of boxes being drawn. */
export function listen(frame, camera, { isBoxing, onHover, onClick, onBox }) {
  const pointers = new Map();
  let press;

  const boxTo = event => {
    const [a, b] = [press.point, camera.locate(event)];
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)].map(edge => Math.max(0, Math.round(edge)));
    return { x, y, w: Math.round(Math.max(a.x, b.x)) - x, h: Math.round(Math.max(a.y, b.y)) - y };
  };
  const gap = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  const onWheel = event => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 16 : 1);
    camera.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), camera.locate(event));
  };
  frame.addEventListener("wheel", onWheel, { passive: false });

  frame.addEventListener("pointerdown", event => {
    if (event.button !== 0) return;
    frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    const isAlone = pointers.size === 1;
    press = { event, point: camera.locate(event), boxes: isAlone && (event.shiftKey || isBoxing()), hasMoved: !isAlone };
  });

  frame.addEventListener("pointermove", event => {
    const before = pointers.get(event.pointerId);
    if (!before) return onHover(camera.locate(event));
    const other = [...pointers.values()].find(each => each !== before);
    pointers.set(event.pointerId, event);
    press.hasMoved ||= gap(event, press.event) > slack;
    if (other) camera.zoom(gap(event, other) / Math.max(1, gap(before, other)), camera.locate(other));
    else if (press.boxes) onBox(boxTo(event), false);
    else if (press.hasMoved) camera.pan(event.clientX - before.clientX, event.clientY - before.clientY);
  });

  frame.addEventListener("pointerup", event => {
    if (!pointers.delete(event.pointerId)) return;
    onBox(press.hasMoved && press.boxes ? boxTo(event) : null, true);
    if (!press.hasMoved) onClick(press.point);
  });

  frame.addEventListener("pointercancel", event => pointers.delete(event.pointerId) && onBox(null, true));
  frame.addEventListener("pointerleave", () => onHover(null));
}
