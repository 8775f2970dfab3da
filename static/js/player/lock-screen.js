// The controls of a phone's lock screen, a headset and a keyboard's media keys.

const session = navigator.mediaSession;

export function offerControls(handlers) {
  for (const [action, handler] of Object.entries(handlers)) {
    try {
      session?.setActionHandler(action, handler);
    } catch {
      // This browser has no such control.
    }
  }
}

export function announce(title) {
  if (session) session.metadata = new MediaMetadata({ title, album: document.title });
}

export function announceState(state) {
  if (session) session.playbackState = state;
}
