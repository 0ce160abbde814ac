import { Component, type ReactNode } from 'react';
import { ErrorNotice } from '../controls/Notes';

/** Keeps the rest of the page alive when a part of it cannot be loaded or drawn. */
export class Boundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <ErrorNotice text="This part of the page could not be shown. Your study is kept: reload the page." />
    );
  }
}
