import { Plugin } from 'obsidian';
export default class A extends Plugin {}
