export class Events {
  listeners = new Set();

  on(name, callback) {
    const reference = { name, callback, off: () => this.listeners.delete(reference) };
    this.listeners.add(reference);
    return reference;
  }

  trigger(name, ...values) {
    for (const listener of [...this.listeners]) if (listener.name === name) listener.callback(...values);
  }
}

export class Component {
  #isLoaded = false;
  #children = [];
  #cleanups = [];

  load() {
    if (this.#isLoaded) return undefined;
    this.#isLoaded = true;
    const children = [...this.#children];
    const loading = this.onload();
    for (const child of children) child.load();
    return loading;
  }

  unload() {
    if (!this.#isLoaded) return;
    this.#isLoaded = false;
    for (const child of this.#children.splice(0)) child.unload();
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
    this.onunload();
  }

  onload() {}
  onunload() {}

  addChild(child) {
    this.#children.push(child);
    if (this.#isLoaded) child.load();
    return child;
  }

  removeChild(child) {
    this.#children = this.#children.filter((other) => other !== child);
    child.unload();
  }

  register(cleanup) {
    this.#cleanups.push(cleanup);
  }

  registerEvent(reference) {
    this.register(reference.off);
  }

  registerDomEvent(element, type, listener) {
    element.addEventListener(type, listener);
    this.register(() => element.removeEventListener(type, listener));
  }

  registerInterval(id) {
    this.register(() => window.clearInterval(id));
    return id;
  }
}

export function debounce(callback, delay, resets = false) {
  let timer;
  const debounced = (...values) => {
    if (timer !== undefined && !resets) return;
    window.clearTimeout(timer);
    timer = window.setTimeout(() => {
      timer = undefined;
      callback(...values);
    }, delay);
  };
  debounced.cancel = () => window.clearTimeout(timer);
  return debounced;
}

/** Reaching for anything that the stand-in does not model is an error, not `undefined`. */
export function strict(name, object) {
  return new Proxy(object, {
    get(target, key) {
      if (typeof key === 'string' && !(key in target) && !['then', 'toJSON', '__esModule'].includes(key))
        throw new Error(`The stand-in has no ${name}.${key}`);
      return target[key];
    },
  });
}
